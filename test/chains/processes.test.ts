import { expect, test } from 'vitest';
import { stepsLaw } from '../../properties/processes/exit-time.js';
import { normal, poisson } from '../../src/index.js';
import * as library from '../../src/methods/index.js';
import * as models from '../../src/methods/processes/models.js';
import { dkwBound, ksTest } from '../../src/stats/index.js';

const methods = { ...library, ...models };

const { createRng, estimateMean } = methods;

test.each([
  [
    'nonhomogeneousPoissonSampler',
    { rate: (t) => 5 + t, bound: 6, horizon: 2 },
    /bound must be at least the rate, which is 6\.0\d* at time 1\.0\d*, got 6/,
  ],
  [
    'nonhomogeneousOrderSampler',
    { rate: (t) => 1 - t, bound: 6, horizon: 2 },
    /rate\(1\.0\d*\) must be a number that is not negative/,
  ],
  ['poissonProcessSampler', { rate: -1, horizon: 1 }, 'rate must not be negative, got -1'],
  [
    'poissonProcessSampler',
    { rate: 1e9, horizon: 1 },
    'rate × horizon must be at most 30000000 events',
  ],
  ['brownianSampler', { times: [1, 0.5] }, 'times[1] must be finite and at least 1, got 0.5'],
  [
    'randomWalkSampler',
    { p: 0.5, steps: 3, start: 9, lower: 0, upper: 5 },
    'start must lie in [0, 5], got 9',
  ],
  [
    'gamblersRuinSampler',
    { start: 1e6, target: 2e6, p: 0.5 },
    'the mean length of a game must be at most 1e9',
  ],
  [
    'storeProfitSampler',
    { threshold: 1000, rate: 1, meanOffer: 10, holdingCost: 2 },
    'the mean wait for an offer',
  ],
  [
    'gaussianProcessSampler',
    { times: [1, 2], mean: () => 0, covariance: (s, t) => (s === t ? 1 : 2) },
    'covariance',
  ],
])('%s refuses %j', (name, options, message) => {
  expect(() => methods[name](options)).toThrow(message);
});

test('a burst above the bound that falls between the probes is an error when it is met', () => {
  const draw = methods.nonhomogeneousPoissonSampler({
    rate: (t) => (t > 0.501 && t < 0.503 ? 2e4 : 1),
    bound: 1e4,
    horizon: 1,
  });
  expect(() => draw(createRng(1))).toThrow('bound must be at least the rate, which is 20000');
});

test('a process with no rate or no time has no events', () => {
  const rng = createRng(1);
  for (const options of [
    { rate: 0, horizon: 5 },
    { rate: 5, horizon: 0 },
  ]) {
    expect([
      methods.poissonProcessSampler(options)(rng),
      methods.poissonOrderSampler(options)(rng),
    ]).toEqual([[], []]);
  }
});

test('a scaled walk is as near the Wiener process as Berry and Esseen require', () => {
  const [steps, size, rng] = [400, 20_000, createRng(1)];
  const walk = methods.randomWalkSampler({ p: 0.5, steps });
  const paths = Array.from({ length: size }, () => walk(rng)).map((path) => [
    path[100] / 20,
    path[steps] / 20,
  ]);
  const distance = (values, variance) =>
    ksTest(values, normal({ mean: 0, sd: Math.sqrt(variance) }).cdf).statistic;
  const noise = dkwBound(size, 1e-9);
  expect(
    distance(
      paths.map(([early]) => early),
      0.25,
    ),
  ).toBeLessThan(0.48 / Math.sqrt(100) + noise);
  expect(
    distance(
      paths.map(([early, late]) => late - early),
      0.75,
    ),
  ).toBeLessThan(0.48 / Math.sqrt(300) + noise);
});

test('returns to the origin fall off as the local limit theorem says', () => {
  for (const dimension of [1, 2, 3, 4]) {
    const limit = 2 * (dimension / (2 * Math.PI * 1000)) ** (dimension / 2);
    expect(methods.returnProbability({ dimension, steps: 1000 }) / limit).toBeCloseTo(1, 2);
  }
});

test("Panjer's recursion survives a mean at which its first term underflows", () => {
  const masses = methods.compoundPoissonMasses({
    rate: 5000,
    horizon: 1,
    probabilities: [0, 1],
    upTo: 5200,
  });
  for (const k of [4000, 5000, 5200])
    expect(Math.log(masses[k])).toBeCloseTo(poisson({ rate: 5000 }).logDensity(k), 8);
});

test('the exit time that Mirzaei prints is that of the grid, less one step', () => {
  const dt = 0.005;
  const onGrid = dt * stepsLaw({ dimension: 3, halfWidth: 1, dt }).mean;
  expect(Math.abs(onGrid - dt - 0.4856)).toBeLessThan(0.0061);
  expect(methods.meanExitTime({ dimension: 1, halfWidth: 3 })).toBeCloseTo(9, 9);
});

test("in Reed's ride service, the unmatched passengers are the excess over the cars", () => {
  const round = methods.rideMatchingSampler({ meanPassengers: 4.5, meanCars: 5 });
  const [requests, cars] = [poisson({ rate: 4.5 }), poisson({ rate: 5 })];
  let exact = 0;
  for (let k = 0; k < 60; k++) exact += requests.upperTail(k) * cars.cdf(k);
  const draw = (rng) => {
    const { passengers, distances } = round(rng);
    return passengers - distances.length;
  };
  const { estimate, standardError } = estimateMean({ draw, samples: 50_000 }, createRng(1));
  expect(Math.abs(estimate - exact)).toBeLessThan(6 * standardError);
});
