import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { autoregressive } from '../../properties/mcmc/series.js';
import {
  autocorrelation,
  chainEstimate,
  createRng,
  effectiveSampleSize,
  gelmanRubin,
  rHat,
} from '../../src/methods/index.js';

const sets = JSON.parse(
  readFileSync(new URL('../fixtures/diagnostics.json', import.meta.url), 'utf8'),
);

describe.each(sets)("R's posterior package on $name", ({ chains, ...expected }) => {
  test('R-hat, effective sizes and the standard error', () => {
    const seen = {
      rHat: rHat({ chains }),
      mean: effectiveSampleSize({ chains }),
      bulk: effectiveSampleSize({ chains, kind: 'bulk' }),
      tail: effectiveSampleSize({ chains, kind: 'tail' }),
      standardError: chainEstimate({ chains }).standardError,
    };
    for (const [name, value] of Object.entries(seen))
      expect(value / expected[name], name).toBeCloseTo(1, 9);
  });

  test('autocorrelations', () => {
    const seen = autocorrelation({ chain: chains[0], maxLag: expected.autocorrelation.length - 1 });
    seen.forEach((value, lag) => expect(value).toBeCloseTo(expected.autocorrelation[lag], 12));
  });
});

// At this length the estimate has a relative sd of at most 3%.
test.each([-0.5, 0, 0.5, 0.95])('AR(1) theory at correlation %s', (r) => {
  const rng = createRng(1);
  const chains = Array.from({ length: 4 }, () => autoregressive(r, 100_000, rng));
  const size = (400_000 * (1 - r)) / (1 + r);
  const { effectiveSize, standardError } = chainEstimate({ chains });
  expect(Math.abs(effectiveSize / size - 1)).toBeLessThan(0.15);
  expect(Math.abs(standardError * Math.sqrt(size) - 1)).toBeLessThan(0.1);
  // Each half-chain's mean has variance 8 / size, which adds half as much to R-hat.
  expect(gelmanRubin({ chains })).toBeLessThan(1 + 50 / size);
});

test('chains that never move are flagged', () => {
  for (const chains of [
    [Array(20).fill(0.1), Array(20).fill(0.1)],
    [Array(20).fill(0.1), Array(20).fill(7)],
  ]) {
    expect([rHat({ chains }), gelmanRubin({ chains }), effectiveSampleSize({ chains })]).toEqual([
      Infinity,
      Infinity,
      0,
    ]);
    expect(() => chainEstimate({ chains })).toThrow('chains must move');
  }
});

test('well mixed draws of two values are not flagged', () => {
  const chains = [0, 1].map((offset) =>
    Array.from({ length: 400 }, (_, t) => ((t >> 1) + offset) % 2),
  );
  expect(rHat({ chains })).toBeCloseTo(1, 2);
  expect(effectiveSampleSize({ chains, kind: 'tail' })).toBeGreaterThan(400);
});

test('malformed chains are refused', () => {
  expect(() => rHat({ chains: [1, 2, 3, 4] })).toThrow(
    'chains must be a list of 1 or more lists of draws, got "a list of numbers"',
  );
  expect(() =>
    rHat({
      chains: [
        [1, 2, 3, 4],
        [1, 2, 3, 4, 5],
      ],
    }),
  ).toThrow('chains[1] must have 4 draws');
  expect(() => rHat({ chains: [[1, 2, NaN, 4]] })).toThrow(
    'chains[0][2] must be a finite number, got NaN',
  );
  expect(() => gelmanRubin({ chains: [[1, 2]] })).toThrow('2 or more');
});
