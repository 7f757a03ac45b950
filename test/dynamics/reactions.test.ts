import { expect, test } from 'vitest';
import { matchesMasterEquation } from '../../properties/reactions/exact-law.js';
import { rLeapContract, tauLeapContract } from '../../properties/reactions/leaping.js';
import { ssaContract } from '../../properties/reactions/ssa.js';
import { binomial, check, defineContract, poisson, prepared, shape } from '../../src/index.js';
import {
  chemicalLangevinSampler,
  createRng,
  masterEquationPath,
  reactionNetwork,
  rLeapSampler,
  solveMasterEquation,
  solveRateEquations,
  ssaPathSampler,
  ssaSampler,
  tauLeapSampler,
} from '../../src/methods/index.js';
import { aggregationNetwork, cyclicChainNetwork } from '../../src/methods/reactions/models.js';
import { SSA_METHODS } from '../../src/methods/reactions/ssa.js';
import { meanTest } from '../../src/stats/index.js';

const model = (lines, initial, time = 1) => ({
  ...reactionNetwork(Object.entries(lines)),
  initial,
  time,
});
const explosive = model({ '2 A -> 3 A': 1 }, [10], 10);

async function verdictOn(network, sampler) {
  const properties = matchesMasterEquation(() => network);
  const contract = defineContract({
    id: 'test.network',
    summary: '',
    parameters: {},
    result: shape.list(shape.number),
    cases: 1,
    size: 4096,
    properties,
  });
  return (
    await check(
      contract,
      prepared(() => sampler),
      { seed: 1 },
    )
  ).verdict;
}

test.each([1e-3, 1e-8, 1e-13])('the stated error is the true one, at tolerance %s', (tolerance) => {
  const { states, probabilities, error } = solveMasterEquation({
    ...model({ '-> A': 300, 'A ->': 1 }, [0], 2),
    tolerance,
  });
  const law = poisson({ rate: 300 * (1 - Math.exp(-2)) });
  const excess = states.map(([k], i) => probabilities[i] - Math.exp(law.logDensity(k)));
  expect(Math.max(...excess)).toBeLessThan(1e-14);
  expect(error).toBeLessThanOrEqual(tolerance);
  expect(probabilities.reduce((a, b) => a + b) + error).toBeCloseTo(1, 12);
});

test('the projection follows a distribution that moves far, and ends when all is dead', () => {
  const [middle, end] = masterEquationPath({ ...model({ 'A ->': 1 }, [5000]), times: [1, 1e9] });
  const law = binomial({ trials: 5000, p: Math.exp(-1) });
  expect(middle.mean[0]).toBeCloseTo(law.mean, 6);
  expect(middle.sd[0]).toBeCloseTo(Math.sqrt(law.variance), 6);
  expect([end.states, end.error < 1e-10]).toEqual([[[0]], true]);
});

test.each(SSA_METHODS)(
  '%s keeps the slow reaction that follows a far faster one',
  async (method) => {
    const network = model(
      { 'A -> B': 1e18, 'B -> C': 0.5, 'C -> A': 1, 'C ->': 1e-3 },
      [2, 0, 0],
      2,
    );
    const lumped = model({ 'B -> C': 0.5, 'C -> B': 1, 'C ->': 1e-3 }, [2, 0], 2);
    const run = ssaSampler({ ...network, method });
    expect(await verdictOn(lumped, (rng) => run(rng).slice(1))).toBe('pass');
  },
);

test.each(SSA_METHODS)('%s is right on a long chain, and a seed fixes each run', (method) => {
  const initial = Array.from({ length: 60 }, (_, i) => (i === 0 ? 300 : 0));
  const run = ssaPathSampler({
    ...cyclicChainNetwork({ size: 60 }),
    initial,
    times: [0, 10],
    method,
  });
  const [start, end] = run(createRng(1));
  expect(start).toEqual(initial);
  expect(run(createRng(1))[1]).toEqual(end);
  // Each molecule has moved a Poisson number of places.
  const places = end.flatMap((count, i) => new Array(count).fill(i));
  expect(places.length).toBe(300);
  expect(meanTest(places, 10).pValue).toBeGreaterThan(1e-6);
});

test.each(SSA_METHODS)('%s stops when the network dies, and when it explodes', (method) => {
  const dying = { ...model({ '2 A -> B': 0.1, 'B ->': 0.3 }, [101, 0], 1e300), method };
  expect(ssaSampler(dying)(createRng(1))).toEqual([1, 0]);
  expect(() => ssaSampler({ ...explosive, method, maxEvents: 1e4 })(createRng(1))).toThrow(
    /maxEvents \(10000\) at time 0\.\d+ of 10: the network explodes/,
  );
});

test('the other solvers stop at an explosion too', () => {
  const rng = createRng(1);
  expect(() => tauLeapSampler({ ...explosive, step: 0.1 })(rng)).toThrow(/exploded.*9e15/);
  expect(() => chemicalLangevinSampler({ ...explosive, step: 0.1 })(rng)).toThrow(/exploded.*9e15/);
  expect(() => rLeapSampler({ ...explosive, firings: 5, maxLeaps: 1000 })(rng)).toThrow(
    /maxLeaps \(1000\)/,
  );
  expect(() => solveRateEquations({ ...explosive, times: [10] })).toThrow(
    /explodes.* at time 0.2$/,
  );
  expect(() => solveMasterEquation({ ...explosive, maxWork: 1e6 })).toThrow(
    /maxWork \(1e6\)|maxWork \(1000000\)/,
  );
});

test('a state space that is too large is refused', () => {
  const large = { ...cyclicChainNetwork({ size: 10 }), initial: new Array(10).fill(50), time: 1 };
  expect(() => solveMasterEquation({ ...large, maxStates: 5000 })).toThrow(/more than 5000 states/);
});

test('R-leaping with one firing is exact', async () => {
  const network = model({ '2 A -> B': 0.4, 'B -> 2 A': 1.5 }, [7, 1]);
  expect(await verdictOn(network, rLeapSampler({ ...network, firings: 1 }))).toBe('pass');
});

test('an exact method passes as a leaping one', async () => {
  for (const contract of [tauLeapContract, rLeapContract]) {
    const options = {
      seed: 1,
      effort: 'quick',
      params: { network: 'dimerisation', hundreds: 4, span: 1 },
    };
    expect((await check(contract, prepared(ssaSampler), options)).verdict).toBe('pass');
  }
});

test('long leaps keep the mass of an aggregation', () => {
  const network = { ...aggregationNetwork({ size: 6 }), initial: [40, 0, 0, 0, 0, 0], time: 3 };
  const rng = createRng(1);
  for (const run of [
    tauLeapSampler({ ...network, step: 1 }),
    rLeapSampler({ ...network, firings: 30 }),
    chemicalLangevinSampler({ ...network, step: 1 }),
  ]) {
    for (let i = 0; i < 100; i++) {
      const counts = run(rng);
      expect(Math.min(...counts)).toBeGreaterThanOrEqual(0);
      expect(counts.reduce((mass, count, k) => mass + count * (k + 1), 0)).toBeCloseTo(40, 9);
    }
  }
});

test("a user's own network can be pinned, and one that does not fit is refused", async () => {
  const params = {
    reactants: [
      [2, 0],
      [0, 1],
    ],
    products: [
      [0, 1],
      [2, 0],
    ],
    rates: [0.002, 0.5],
    initial: [200, 0],
    time: 0.5,
  };
  expect(
    (await check(ssaContract, ssaContract.reference, { seed: 1, effort: 'quick', params })).verdict,
  ).toBe('pass');
  await expect(
    check(ssaContract, ssaContract.reference, { params: { ...params, rates: [1] } }),
  ).rejects.toThrow(/a row for each rate/);
});

test('bad networks are named', () => {
  const good = model({ 'A -> B': 1 }, [1, 0]);
  expect(() => ssaSampler({ ...good, initial: [1.5, 0] })).toThrow(
    /initial\[0\] must be an integer/,
  );
  expect(() => ssaSampler({ ...good, products: [[1]] })).toThrow(
    /products\[0\] must have 2 entries/,
  );
  expect(() => ssaSampler({ ...good, rates: [-1] })).toThrow(/rates\[0\] must lie in/);
  expect(() => ssaSampler({ ...good, method: 'tau' })).toThrow(/method must be one of/);
  expect(() => ssaPathSampler({ ...good, times: [2, 1] })).toThrow(/times\[1\] must be at least 2/);
  expect(() => reactionNetwork([['A => B', 1]])).toThrow(/must look like "2 A \+ B -> C"/);
  expect(() => ssaSampler({ ...good, rates: [() => NaN] })(createRng(1))).toThrow(
    /propensity must be finite/,
  );
  expect(() => ssaSampler({ ...good, rates: [() => 100] })(createRng(1))).toThrow(
    /species 0 below 0/,
  );
});
