import { expect, test } from 'vitest';
import { normal } from '../../src/laws/index.js';
import { andersonDarlingPValue } from '../../src/stats/anderson-darling.js';
import * as stats from '../../src/stats/index.js';
import { chiSquarePValue, poissonPValue } from '../../src/stats/p-values.js';
import scipy from '../fixtures/stats.json';

const law = normal({ mean: 0, sd: 1 });
const agrees = (seen, exact) => expect(Math.abs(seen / exact - 1)).toBeLessThan(1e-8);

test.each(scipy.oneSample)('one-sample tests, case %#', ({ data, ks, ad, t }) => {
  const kolmogorov = stats.ksTest(data, law.cdf);
  agrees(kolmogorov.statistic, ks[0]);
  agrees(kolmogorov.pValue, Math.min(1, 2 * ks[2]));
  expect(kolmogorov.pValue).toBeGreaterThanOrEqual(ks[1] * (1 - 1e-8));

  const anderson = stats.andersonDarlingTest(data, law);
  agrees(anderson.statistic, ad[0]);
  // SciPy's p-value is from 20,000 simulations.
  expect(Math.abs(anderson.pValue - ad[1])).toBeLessThan(5 * Math.sqrt(ad[1] / 20_000));

  const { pValue } = stats.meanTest(data, 0);
  expect(pValue).toBeGreaterThanOrEqual(t * (1 - 1e-8));
  expect(Math.log(pValue)).toBeLessThan(0.7 * Math.log(t));
});

test.each(scipy.twoSample)('two-sample KS, case %#', ({ first, second, statistic, p }) => {
  const result = stats.ksTwoSampleTest(first, second);
  agrees(result.statistic, statistic);
  agrees(result.pValue, p);
});

test('chi-square tests', () => {
  const results = [
    ...scipy.chiSquare.map((row) => [stats.chiSquareTest(row.counts, row.probabilities), row]),
    ...scipy.tables.map((row) => [
      stats.independenceTest(row.rows.flat(), row.rows[0].length),
      row,
    ]),
  ];
  for (const [result, row] of results) {
    agrees(result.statistic, row.statistic);
    agrees(result.pValue, row.p);
  }
});

test('exact tails', () => {
  for (const [hits, trials, p, expected] of scipy.binomial) {
    agrees(stats.binomialTest({ hits, trials, low: p, high: p }).pValue, expected);
  }
  for (const [z, tail] of scipy.andersonDarlingTail) agrees(andersonDarlingPValue(z), tail);
  for (const [x, df, tail] of scipy.chiSquareTail) agrees(chiSquarePValue(x, df), tail);
  for (const [k, mean, tail] of scipy.poissonTail) agrees(poissonPValue(k, mean), tail);
});

test('sparse cells are merged, and an impossible one is decisive', () => {
  expect(stats.chiSquareTest([1, 499, 500], [1e-6, 0.499999, 0.5])).toMatchObject({ df: 1 });
  expect(stats.chiSquareTest([1, 499, 500], [0, 0.5, 0.5]).pValue).toBe(0);
});

test('ties do not count against a sample', () => {
  const coin = [0, 1, 0, 1, 1, 0];
  expect(
    stats.ksTest(
      coin,
      (x) => (x + 1) / 2,
      (x) => x / 2,
    ).statistic,
  ).toBe(0);
  expect(stats.ksTwoSampleTest(coin, [1, 0]).statistic).toBe(0);
});

test('the DKW bound', () => {
  expect(stats.dkwBound(1000, 0.05)).toBeCloseTo(0.04294694, 8);
});
