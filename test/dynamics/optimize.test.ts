import { expect, test } from 'vitest';
import { adaptiveContract } from '../../properties/optimize/adaptive.js';
import { landscape } from '../../properties/optimize/landscapes.js';
import { check } from '../../src/index.js';
import {
  cmaEs,
  createRng,
  evolutionStrategy,
  randomPursuit,
  simulatedAnnealing,
  stochasticDescent,
  stochasticExploration,
} from '../../src/methods/index.js';
import { dot } from '../../src/numerics/vectors.js';
import { binomialTest } from '../../src/stats/index.js';

const { bowl, x0, axes } = landscape({ dimension: 4, layout: 1 });
const cost = bowl(10);

const RANK_BASED = {
  exploration: (cost, rng) =>
    stochasticExploration({ cost, lower: [-3, -3, -3, -3], upper: [3, 3, 3, 3], samples: 50 }, rng),
  pursuit: (cost, rng) => randomPursuit({ cost, x0, reach: 5, iterations: 3 }, rng),
  'one-fifth': (cost, rng) =>
    evolutionStrategy({ cost, x0, sigma: 1, generations: 50, adaptation: 'one-fifth' }, rng),
  self: (cost, rng) =>
    evolutionStrategy(
      { cost, x0, sigma: 1, generations: 20, parents: 2, offspring: 8, adaptation: 'self' },
      rng,
    ),
  'cma-es': (cost, rng) => cmaEs({ cost, x0, sigma: 1, evaluations: 300 }, rng),
};

test.each(Object.entries(RANK_BASED))(
  '%s takes the same path under an increasing map, and counts its calls',
  (_, run) => {
    let calls = 0;
    const plain = run((x) => (calls++, cost(x)), createRng(1));
    expect(run((x) => cost(x) ** 3, createRng(1)).x).toEqual(plain.x);
    expect([plain.evaluations, plain.cost]).toEqual([calls, cost(plain.x)]);
  },
);

test('CMA-ES learns the inverse Hessian, within its budget', () => {
  const { covariance, evaluations } = cmaEs(
    { cost: bowl(1e6), x0, sigma: 1, evaluations: 2500 },
    createRng(1),
  );
  const scaled = axes.map(
    (axis, k) =>
      100 ** k *
      dot(
        axis,
        covariance.map((row) => dot(row, axis)),
      ),
  );
  expect(Math.max(...scaled) / Math.min(...scaled)).toBeLessThan(30);
  expect(evaluations).toBeLessThanOrEqual(2500);
});

test("CMA-ES follows Rosenbrock's valley in most runs", () => {
  const rosenbrock = (x) =>
    x
      .slice(1)
      .reduce((total, next, i) => total + 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2, 0);
  const rng = createRng(1);
  const runs = Array.from({ length: 16 }, () =>
    cmaEs({ cost: rosenbrock, x0: [0, 0, 0], sigma: 0.5, evaluations: 3000 }, rng),
  );
  const hits = runs.filter(({ cost }) => cost < 1e-8).length;
  expect(binomialTest({ hits, trials: 16, low: 0.9, high: 1 }).pValue).toBeGreaterThan(1e-6);
});

test('CMA-ES stops by itself on a flat cost, and keeps out of forbidden ground', () => {
  expect(
    cmaEs({ cost: () => 1, x0, sigma: 1, evaluations: 1e6 }, createRng(1)).evaluations,
  ).toBeLessThan(1e5);
  const fenced = ([a, b]) => (a < 1 ? Infinity : a * a + b * b);
  expect(
    cmaEs({ cost: fenced, x0: [3, 3], sigma: 1, evaluations: 3000 }, createRng(1)).cost,
  ).toBeCloseTo(1, 5);
});

test('the 1/5 rule over a long window passes as an adaptive strategy', async () => {
  const windowed = ({ cost, x0, sigma, evaluations }, rng) => {
    let [x, successes] = [x0, 0];
    for (let i = 1; i < evaluations; i++) {
      const next = x.map((value) => value + sigma * (2 * rng() - 1));
      if (cost(next) < cost(x)) [x, successes] = [next, successes + 1];
      if (i % 50 === 0) [sigma, successes] = [successes > 10 ? sigma / 0.85 : sigma * 0.85, 0];
    }
    return x;
  };
  expect((await check(adaptiveContract, windowed, { seed: 1, effort: 'quick' })).verdict).toBe(
    'pass',
  );
});

test('schedules are functions of the iteration', () => {
  const parabola = { cost: ([x]) => x * x, x0: [8], iterations: 3 };
  const { x } = stochasticDescent(
    { ...parabola, step: (i) => 0.25 / (i + 1), radius: 1 },
    createRng(1),
  );
  expect(x[0]).toBeCloseTo(8 * (1 / 2) * (3 / 4) * (5 / 6), 12);
  const seen = [];
  const cooling = (temperature, i) => (seen.push([temperature, i]), temperature / 2);
  const { best, cost } = simulatedAnnealing(
    { ...parabola, temperature: 400, radius: 1, cooling },
    createRng(1),
  );
  expect(seen).toEqual([
    [400, 0],
    [200, 1],
    [100, 2],
  ]);
  expect(best.cost).toBeLessThanOrEqual(Math.min(cost, 64));
});

test('bad problems are named', () => {
  const rng = createRng(1);
  const start = { cost, x0, sigma: 1 };
  expect(() => cmaEs({ ...start, cost: () => NaN, evaluations: 10 }, rng)).toThrow(
    /the cost at \[.*\] must be a number, got NaN/,
  );
  expect(() =>
    evolutionStrategy({ ...start, generations: 1, parents: 3, offspring: 2, plus: false }, rng),
  ).toThrow(/offspring must be an integer of at least 3/);
  expect(() =>
    evolutionStrategy(
      { ...start, cost: ([x]) => x, adaptation: 'one-fifth', generations: 1e5 },
      rng,
    ),
  ).toThrow(/ran off to infinity/);
  expect(() => stochasticExploration({ cost, lower: [1], upper: [0], samples: 1 }, rng)).toThrow(
    /upper must be at least lower/,
  );
  expect(() =>
    simulatedAnnealing({ ...start, temperature: 1, cooling: 1.1, radius: 1, iterations: 1 }, rng),
  ).toThrow(/cooling must lie in/);
});
