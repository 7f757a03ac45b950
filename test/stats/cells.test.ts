import { expect, test } from 'vitest';
import { independenceFindings } from '../../src/builders/independence.js';
import { fitFindings } from '../../src/builders/law-fit.js';
import { resolutionFindings } from '../../src/builders/resolution.js';
import { supportFindings } from '../../src/builders/support.js';
import { ofKind } from '../../src/engine/finding.js';
import * as laws from '../../src/laws/index.js';
import * as methods from '../../src/methods/index.js';
import { binomialTest } from '../../src/stats/binomial.js';
import { repeatTests } from '../../src/stats/repeats.js';
import { residueTest } from '../../src/stats/residues.js';
import { tally } from '../../src/stats/tally.js';

const CASES = [
  ['normal', { mean: 1e6, sd: 1e-6 }],
  ['cauchy', { location: 0, scale: 1 }],
  ['beta', { alpha: 0.01, beta: 0.01 }],
  ['gamma', { shape: 0.001, rate: 1 }],
  ['poisson', { rate: 0.01 }],
  ['uniformInt', { min: 0, max: 999 }],
];

function sample(family, params, size, rng) {
  const draw = methods[`${family}Sampler`](params);
  return Float64Array.from({ length: size }, () => draw(rng));
}

test.each(CASES)('each %s draw is counted in its own cell', (family, params) => {
  const data = sample(family, params, 20_000, methods.createRng(1));
  for (const { at, below } of tally(data, laws[family](params)).edges) {
    expect(below).toBe(data.filter((x) => x <= at).length);
  }
});

test.each(CASES)('no test rejects %s draws more often than its level', (family, params) => {
  const [trials, level] = [200, 0.05];
  const rng = methods.createRng(2, family);
  const rejections = new Map();
  for (let trial = 0; trial < trials; trial++) {
    const data = sample(family, params, 4096, rng);
    const counted = tally(data, laws[family](params));
    const findings = [
      ...fitFindings(data, counted),
      ...resolutionFindings(data, counted),
      ...independenceFindings(counted),
    ];
    for (const { test, pValue } of ofKind(findings, 'evidence')) {
      rejections.set(test, (rejections.get(test) ?? 0) + Number(pValue <= level));
    }
  }
  expect(rejections.size).toBeGreaterThan(2);
  for (const [name, hits] of rejections) {
    expect(binomialTest({ hits, trials, low: 0, high: level }).pValue, name).toBeGreaterThan(1e-6);
  }
});

test('repeats are counted within each window', () => {
  const results = repeatTests([1, 2, 1, 3, 2, 2], 0.01, [6, 3]);
  expect(results.map(({ statistic }) => statistic)).toEqual([3, 2]);
});

test('residues name the class that is off', () => {
  const evens = Array.from({ length: 600 }, (_, i) => -2 * i);
  expect(residueTest(evens, 1e-3)).toMatchObject({ modulus: 2, residue: 0 });
  expect(
    residueTest(
      evens.map((x) => x / 2),
      1e-3,
    ).pValue,
  ).toBe(1);
});

test.each([7, 32, 45, 1000])('dependence at lag %i alone is found, and named', (lag) => {
  const rng = methods.createRng(4, lag);
  const cells = new Uint16Array(40_000);
  for (let i = 0; i < cells.length; i++)
    cells[i] = i >= lag && rng() < 0.06 ? cells[i - lag] : 50 * rng();
  const found = independenceFindings({ cells }).filter(({ pValue }) => pValue < 1e-9);
  expect(found.map(({ describe }) => describe().expected)).toEqual([
    `no correlation between draws ${lag} apart`,
  ]);
});

test('overflow is a possible value only where the tail reaches that far', () => {
  const allowed = (law) => supportFindings([Infinity], law).length === 0;
  // The largest uniform below 1 gives about 1e307 here, by way of 1e313.
  expect(allowed(laws.pareto({ shape: 0.051, scale: 1e-6 }))).toBe(true);
  expect(allowed(laws.pareto({ shape: 0.1, scale: 100 }))).toBe(false);
});
