import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multivariateNormalContract } from '../../properties/sampling/multivariate-normal.js';
import { check, createRng, jointNormalFindings } from '../../src/index.js';
import {
  choleskyFactor,
  multivariateNormalSampler,
  principalComponents,
  principalComponentSampler,
  standardNormal,
} from '../../src/methods/index.js';

const gram = (rows) => rows.map((a) => rows.map((b) => a.reduce((sum, x, k) => sum + x * b[k], 0)));

test.each([
  [
    [
      [1, 2],
      [2, 1],
    ],
    /positive semidefinite, so at most 1 in size at \[1\]\[0\], got 2/,
  ],
  [
    [
      [1, 0.9, -0.9],
      [0.9, 1, 0.9],
      [-0.9, 0.9, 1],
    ],
    /positive semidefinite.*negative eigenvalue, got -0.8/,
  ],
  [
    [
      [1e12, 0, 0],
      [0, 1e-12, 2e-12],
      [0, 2e-12, 1e-12],
    ],
    /positive semidefinite/,
  ],
  [
    [
      [0, 1],
      [1, 0],
    ],
    /positive semidefinite/,
  ],
  [
    [
      [1, 0.5],
      [0.4, 1],
    ],
    /symmetric, with 0.5 at \[1\]\[0\], got 0.4/,
  ],
  [[[-1]], /variance covariance\[0\]\[0\] must be at least 0/],
  [[[1, 0], [0]], /covariance\[1\] must be a row of 2 finite numbers/],
  [[1, 2], /covariance\[0\] must be a row/],
  [[[NaN]], /finite/],
  [[], /non-empty/],
])('the covariance %j is refused', (covariance, message) => {
  for (const sampler of [multivariateNormalSampler, principalComponentSampler]) {
    expect(() => sampler({ mean: covariance.map(() => 0), covariance })).toThrow(message);
  }
});

test('both factors give back a covariance of any rank', () => {
  const rows = fc.array(
    fc.array(
      fc.integer({ min: -9, max: 9 }).map((x) => x / 7),
      { minLength: 3, maxLength: 3 },
    ),
    { minLength: 1, maxLength: 8 },
  );
  const restored = fc.property(rows, (loadings) => {
    const covariance = gram(loadings);
    const expected = covariance.map((row) => row.map((x) => expect.closeTo(x, 10)));
    expect(gram(choleskyFactor(covariance))).toEqual(expected);
    expect(gram(principalComponents(covariance).factor)).toEqual(expected);
  });
  fc.assert(restored, { numRuns: 300 });
});

test('a smooth kernel, which rounding makes indefinite, is factored', () => {
  const times = Array.from({ length: 80 }, (_, i) => i / 40);
  const covariance = times.map((s) => times.map((t) => Math.exp(-((s - t) ** 2))));
  const errors = gram(choleskyFactor(covariance)).flatMap((row, i) =>
    row.map((x, j) => Math.abs(x - covariance[i][j])),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-11);
});

test('normal marginals with the right correlation but the wrong dependence fail', async () => {
  // Half the draws have correlation 1 and half 0.
  const mixed = (_, rng) => {
    const z = standardNormal(rng);
    return [z, rng() < 0.5 ? z : standardNormal(rng)];
  };
  const params = {
    mean: [0, 0],
    covariance: [
      [1, 0.5],
      [0.5, 1],
    ],
  };
  expect(
    (await check(multivariateNormalContract, mixed, { seed: 1, params, effort: 'quick' })).verdict,
  ).toBe('fail');
});

test('single precision and a tiny jitter pass', async () => {
  const sampler = ({ mean, covariance }) => {
    const jittered = covariance.map((row, i) => row.map((x, j) => x + (i === j ? 1e-10 : 0)));
    const draw = multivariateNormalSampler({ mean, covariance: jittered });
    return (rng) => draw(rng).map(Math.fround);
  };
  const rng = createRng(1);
  for (const covariance of [
    [
      [1, 1],
      [1, 1],
    ],
    [
      [0, 0],
      [0, 2],
    ],
    [
      [4, 1],
      [1, 1],
    ],
  ]) {
    const law = { mean: [100, -3], covariance };
    const draw = sampler(law);
    const findings = jointNormalFindings(
      Array.from({ length: 50_000 }, () => draw(rng)),
      law,
      rng,
    );
    expect(
      findings.filter(
        ({ kind, pValue }) => kind === 'violation' || kind === 'undecided' || pValue < 1e-7,
      ),
    ).toEqual([]);
  }
});

test.each([
  ['constant', () => [0, 0]],
  ['collinear', (rng) => new Array(2).fill(standardNormal(rng))],
  ['huge', (rng) => [1e200 * rng(), 0]],
  ['infinite', () => [Infinity, 0]],
  ['short', () => [0]],
])('%s vectors fail cleanly', async (_, draw) => {
  const params = {
    mean: [0, 0],
    covariance: [
      [1, 0],
      [0, 1],
    ],
  };
  const { verdict } = await check(multivariateNormalContract, (args, rng) => draw(rng), {
    seed: 1,
    params,
    effort: 'quick',
  });
  expect(verdict).toBe('fail');
});
