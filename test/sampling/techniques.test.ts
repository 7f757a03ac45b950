import fc from 'fast-check';
import { expect, test } from 'vitest';
import { approximateNormalContract } from '../../properties/sampling/approximations.js';
import { normalContract } from '../../properties/sampling/normal.js';
import { binomial, check, normal, poisson, uniform } from '../../src/index.js';
import * as methods from '../../src/methods/index.js';
import { chiSquareTest } from '../../src/stats/index.js';

const { boxRejectionSampler, createRng, generalisedInverse, truncatedSampler } = methods;
const standard = normal({ mean: 0, sd: 1 });

function draws(sampler, count = 1000) {
  const rng = createRng(1);
  return Array.from({ length: count }, () => sampler(rng));
}

const box = { density: (x) => 6 * x * (1 - x), min: 0, max: 1, height: 1.5 };

test.each([
  [
    { height: 1 },
    /envelope is violated at 0\.\d+: the density is 1\.\d+, but the envelope only 1\. It must be at least 1\.\d+ times/,
  ],
  [{ height: 1e12 }, /none of 10000000 proposals was accepted: the acceptance rate is hopeless/],
  [{ density: () => 0, maxAttempts: 50 }, /none of 50 proposals/],
  [{ density: (x) => x - 0.5 }, /density\(0\.\d+\) must be a number of at least 0, got -/],
  [{ density: () => NaN }, /density\(.*got NaN/],
  [{ height: 0 }, /height must be positive/],
])('rejection with %o is an error', (change, message) => {
  expect(() => draws(boxRejectionSampler({ ...box, ...change }))).toThrow(message);
});

test('an envelope that just touches the density is not a violation', () => {
  const options = {
    density: (x) => 0.1 * 3 * x,
    proposal: (rng) => Math.sqrt(rng()),
    proposalDensity: (x) => 2 * x,
  };
  const attempts = draws(methods.countedRejectionSampler({ ...options, bound: 0.15 })).map(
    (one) => one.attempts,
  );
  expect(Math.max(...attempts)).toBe(1);
});

test('a block that is too low is a violated envelope', () => {
  const sampler = methods.blockRejectionSampler({
    ...box,
    edges: [0, 0.2, 1],
    heights: [0.5, 1.5],
  });
  expect(() => draws(sampler)).toThrow(/envelope is violated at 0\.[01]/);
});

test('composition-rejection takes few uniforms however uneven the weights', () => {
  const sampler = methods.compositionRejectionSampler({
    weights: [1e9, ...new Array(10_000).fill(1e-9), 0],
  });
  const rng = createRng(1);
  let used = 0;
  for (let i = 0; i < 1000; i++) sampler(() => (used++, rng()));
  expect(used).toBeLessThan(5000);
});

test('quantile(u) <= x exactly when u <= cdf(x), with jumps and flat stretches', () => {
  const cdf = (x) => (x < -3 ? 0 : x < 1 ? 0.25 : x < 2 ? x / 4 + 0.25 : 1 - 0.5 / x);
  const quantile = generalisedInverse({ cdf });
  const levels = fc.oneof(
    fc.constantFrom(0.25, 0.5, 0.75),
    fc.integer({ min: 1, max: 999_999 }).map((k) => k / 1e6),
  );
  const exact = fc.property(levels, fc.double({ noNaN: true }), (u, far) => {
    const q = quantile(u);
    for (const x of [far, q, q - Math.abs(q) * 2 ** -53 * 1.01]) expect(q <= x).toBe(u <= cdf(x));
  });
  fc.assert(exact, { numRuns: 500 });
});

test('the generalised inverse keeps its digits in the tails, and checks its cdf', () => {
  expect(generalisedInverse(standard)(1e-200)).toBeCloseTo(standard.quantile(1e-200), 10);
  expect(generalisedInverse({ cdf: poisson({ rate: 3 }).cdf })(0.5)).toBe(3);
  expect(() => generalisedInverse({ cdf: (x) => x, min: 0, max: 0.5 })).toThrow(
    /cdf\(0.5\) must be 1/,
  );
  expect(() => generalisedInverse({ cdf: () => NaN })(0.5)).toThrow(
    /cdf\(0\) must lie in \[0, 1\]/,
  );
});

test.each([
  [1, 4],
  [6, 9],
])('a discrete truncation to %i..%i includes both ends', (min, max) => {
  const law = poisson({ rate: 3 });
  const values = draws(truncatedSampler({ law, min, max }), 20_000);
  const masses = [0, 1, 2, 3].map(
    (k) => Math.exp(law.logDensity(min + k)) / (law.cdf(max) - law.cdf(min - 1)),
  );
  const counts = masses.map((_, k) => values.filter((x) => x === min + k).length);
  expect(counts.reduce((a, b) => a + b)).toBe(values.length);
  expect(chiSquareTest(counts, masses).pValue).toBeGreaterThan(1e-6);
});

test('a truncation stays finite at extreme uniforms, and refuses an empty interval', () => {
  for (const ends of [{ min: 30 }, { max: -30 }, { min: -1 }, {}]) {
    const sampler = truncatedSampler({ law: standard, ...ends });
    expect([0, 1 - 2 ** -53].map((u) => Math.abs(sampler(() => u)) < 32)).toEqual([true, true]);
  }
  expect(() => truncatedSampler({ law: uniform({ min: 0, max: 1 }), min: 2, max: 3 })).toThrow(
    /interval from 2 to 3 must hold enough/,
  );
});

test('the extremes of 1e15 draws keep their digits', () => {
  const far = standard.quantile(Math.LN2 / 1e15);
  expect(methods.maximumSampler({ law: standard, size: 1e15 })(() => 0.5)).toBeCloseTo(-far, 10);
  expect(methods.minimumSampler({ law: standard, size: 1e15 })(() => 0.5)).toBeCloseTo(far, 10);
});

test.each([2, 3, 4, 6, 12, 24, 48])(
  'a sum of %i uniforms is within 0.035 / terms of the normal',
  (terms) => {
    // The Irwin-Hall cdf by its recurrence in the number of terms, which has no cancellation.
    const cdf = (x) => {
      let values = Array.from({ length: terms + 1 }, (_, k) => Number(x >= k));
      for (let n = 1; n <= terms; n++)
        values = values.slice(1).map((next, k) => ((x - k) * values[k] + (n - x + k) * next) / n);
      return values[0];
    };
    const gaps = Array.from({ length: 800 }, (_, i) =>
      Math.abs(cdf(terms / 2 - (i / 200) * Math.sqrt(terms / 12)) - standard.cdf(-i / 200)),
    );
    expect(Math.max(...gaps) * terms).toSatisfy((gap) => gap > 0.027 && gap < 0.035);
  },
);

test('a rounded normal is within 0.08 / sd of the binomial', () => {
  let worst = 0;
  for (const trials of [1, 2, 5, 20, 21, 33, 100, 400]) {
    for (let percent = 1; percent < 100; percent++) {
      const law = binomial({ trials, p: (percent / 100) ** 3 });
      const sd = Math.sqrt(law.variance);
      for (let k = 0; k < trials; k++)
        worst = Math.max(
          worst,
          sd * Math.abs(law.cdf(k) - standard.cdf((k + 0.5 - law.mean) / sd)),
        );
    }
  }
  expect(worst).toSatisfy((gap) => gap > 0.07 && gap < 0.08);
});

test('the sum of twelve meets its stated distance, and fails the exact contract', async () => {
  const draw = methods.uniformSumSampler({ terms: 12 });
  const rough = await check(approximateNormalContract, (_, rng) => draw(rng), {
    seed: 1,
    params: { terms: 12 },
  });
  const exact = await check(normalContract, ({ mean, sd }, rng) => mean + sd * draw(rng), {
    seed: 1,
  });
  expect([rough.verdict, exact.verdict]).toEqual(['pass', 'fail']);
});
