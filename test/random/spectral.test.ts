import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isPrime, primeFinder } from '../../src/audit/spectral/factor.js';
import { readInteger } from '../../src/audit/spectral/integers.js';
import { spectralReport } from '../../src/audit/spectral/report.js';
import { lcgPeriod, spectralTest } from '../../src/index.js';
import { report, stochcheck } from '../support/cli.js';

const analyse = (params) => spectralReport(params, { seed: 0, alpha: 1e-6 });

// The values of ν² are from fplll's exact solver.
test.each([
  [16807, 0, 2 ** 31 - 1, 'pass', '282475250 408197 21682 4439 895 274 160'],
  [48271, 0, 2 ** 31 - 1, 'pass', '1990735345 1433881 47418 4404 1402 289 82'],
  [39373, 0, 2 ** 31 - 1, 'pass', '1550233130 1195210 40554 4707 1223 510 135'],
  [40692, 0, 2147483399, 'pass', '1655838865 1403422 42475 6507 1438 189 189'],
  [40014, 0, 2147483563, 'pass', '1601120197 1464525 40741 5617 1403 189 189'],
  [42024, 0, 2147482801, 'pass', '1766016577 1379641 48114 5023 1410 262 236'],
  [65539, 0, 2 ** 31, 'fail', '536936458 118 116 116 116 116 116'],
  [
    6364136223846793005n,
    1,
    2n ** 64n,
    'pass',
    '8810664174654508192 6398304806574 4112636266 45662836 1846368 302470 53256',
  ],
])('a = %s, c = %s, m = %s', (a, c, m, verdict, squares) => {
  const found = analyse({ a, c, m });
  expect(found.dimensions.map(({ nuSquared }) => nuSquared).join(' ')).toBe(squares);
  expect([found.verdict, found.period.full]).toEqual([verdict, true]);
});

const rules = (most) =>
  fc.oneof(fc.integer({ min: 2, max: most }), fc.constantFrom(8, 16, 64, 72, 128)).chain((m) =>
    fc.record({
      a: fc.integer({ min: 1, max: m - 1 }),
      c: fc.oneof(fc.constant(0), fc.nat(m - 1)),
      m: fc.constant(m),
    }),
  );

function leastSquare(a, m, t, most) {
  let least = Infinity;
  const reach = Math.floor(Math.sqrt(most));
  const visit = (left, residue, square) => {
    if (square > most) return;
    if (left === 0) least = residue === 0 && square > 0 ? Math.min(least, square) : least;
    else
      for (let x = -reach; x <= reach; x++) visit(left - 1, (residue * a + x) % m, square + x * x);
  };
  visit(t, 0, 0);
  return least;
}

test('ν² agrees with brute force', () => {
  const agrees = fc.property(rules(3000), (rule) => {
    const { modulus, dimensions } = spectralTest(rule);
    for (const { t, nuSquared, merit } of dimensions) {
      expect(leastSquare(rule.a, Number(modulus), t, Number(nuSquared))).toBe(Number(nuSquared));
      expect(merit).toBeLessThanOrEqual(1 + 1e-12);
    }
  });
  fc.assert(agrees, { numRuns: 200 });
});

test('every run of outputs lies on one of the reported planes', () => {
  const holds = fc.property(rules(3000), ({ a, c, m }) => {
    const { seed, dimensions } = spectralTest({ a, c, m, dimensions: 4 });
    const states = [Number(seed)];
    while (states.length < m + 4) states.push((a * states.at(-1) + c) % m);
    for (const { vector, offsets, planes } of dimensions) {
      const sums = new Set(
        states
          .slice(0, m)
          .map((_, n) => vector.reduce((sum, h, i) => sum + Number(h) * states[n + i], 0)),
      );
      expect(offsets.map(Number)).toEqual(
        expect.arrayContaining([...sums].map((sum) => ((sum % m) + m) % m)),
      );
      expect(sums.size).toBeLessThanOrEqual(Number(planes));
    }
  });
  fc.assert(holds, { numRuns: 200 });
});

test('the period agrees with brute force, and an obstacle is named whenever it is short', () => {
  const longestCycle = (a, c, m) => {
    const cycles = Array.from({ length: m }, (_, seed) => {
      const seen = new Map();
      let x = seed;
      for (; !seen.has(x); x = (a * x + c) % m) seen.set(x, seen.size);
      return seen.size - seen.get(x);
    });
    return Math.max(...cycles);
  };
  const agrees = fc.property(rules(130), ({ a, c, m }) => {
    const { length, longest, obstacles } = lcgPeriod({ a, c, m });
    expect(Number(length)).toBe(longestCycle(a, c, m));
    expect(length).toBeLessThanOrEqual(longest);
    if (length < longest) expect(obstacles).not.toEqual([]);
  });
  fc.assert(agrees, { numRuns: 500 });
});

test.each([
  [{ a: 5, c: 2, m: 16 }, /c and m must be coprime/],
  [{ a: 5, c: 1, m: 24 }, /coprime to its factor 3/],
  [{ a: 7, c: 1, m: 16 }, /4 divides m/],
  [{ a: 4, m: 11 }, /not a primitive root modulo m: a\^5/],
  [{ a: 9, m: 64 }, /3 or 5 modulo 8/],
  [{ a: 6, m: 20 }, /share the factor 2/],
])('%o fails for one stated reason', (rule, reason) => {
  const [period] = analyse(rule).results;
  expect([period.verdict, period.notes]).toEqual(['fail', [expect.stringMatching(reason)]]);
});

test('factoring copes with pseudoprimes, powers and 32-bit primes', () => {
  expect([3825123056546413051n, 3317044064679887385961981n, 2n ** 127n - 1n].map(isPrime)).toEqual([
    false,
    false,
    true,
  ]);
  expect(primeFinder()((2n ** 61n - 1n) ** 2n)).toEqual([2n ** 61n - 1n]);
  expect(new Set(primeFinder()(4294967291n * 4294967279n * 313n))).toEqual(
    new Set([4294967291n, 4294967279n, 313n]),
  );
  expect(lcgPeriod({ a: 43, m: 2n ** 127n - 1n }).length).toBe(2n ** 127n - 2n);
});

test('plots hold a few hundred finite points, even for a collapsed lattice', () => {
  for (const rule of [
    { a: 7, m: 11 },
    { a: 65539, m: 2 ** 31 },
    { a: 1, c: 1, m: 2n ** 128n },
    { a: 3, m: 401 },
  ]) {
    const series = analyse(rule).results.flatMap(({ plots = [] }) =>
      plots.flatMap((plot) => plot.series),
    );
    expect(series.length).toBeGreaterThan(0);
    for (const { x, y } of series) {
      expect(x.length > 5 && x.length <= 400 && [...x, ...y].every(Number.isFinite)).toBe(true);
    }
  }
});

test.each([
  ['2^31-1', 2n ** 31n - 1n],
  [' 2 ** 64 - 59 ', 2n ** 64n - 59n],
  ['0x5DEECE66DL', 0x5deece66dn],
  ['0x1e3', 0x1e3n],
  ['1e9+7', 1_000_000_007n],
  ['(1<<48)-1', 2n ** 48n - 1n],
  ['2,147,483,647', 2147483647n],
  ['6_364_136_223_846_793_005n', 6364136223846793005n],
  ['3*2^2^2', 48n],
])('%s is read exactly', (text, value) => {
  expect(readInteger('m', text)).toBe(value);
});

test.each(['', '1.5', '0x', '2^', '2^-1', '(3', '1 2', '1,5', 'ten', '9^9^9', '1e999999999'])(
  '%j is refused',
  (text) => {
    expect(() => readInteger('m', text)).toThrow(/^m must be/);
  },
);

test('the command shows RANDU on 15 planes, and fails it', async () => {
  const { code, stdout } = await stochcheck([
    'spectral',
    '--a',
    '65539',
    '--m',
    '2^31',
    '--dims',
    '3',
  ]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/15 planes[^]*9 u\(n\) - 6 u\(n\+1\) \+ u\(n\+2\) is always an integer/);
  expect(stdout).toContain('tested modulo 2^29');
});

test('a modulus that cannot be factored leaves only the period unknown', async () => {
  const found = await report([
    'spectral',
    '--a',
    '0x2360ed051fc65da44385df649fccf645',
    '--m',
    '(2^64-59)*(2^64-83)',
  ]);
  expect([found.code, found.period.length, found.dimensions.length]).toEqual([3, null, 7]);
  expect(found.result.message).toContain('period unknown');
});

test.each([
  ['--a 0 --m 11', 'a must be at least 1'],
  ['--a 3 --m 11 --c -1', 'c must be at least 0'],
  ['--a 3 --m 2^128+1', 'm must be from 2 to 2^128'],
  ['--a 3 --m 11 --dims 9', 'from 2 to 8'],
])('%s exits with 2', async (line, message) => {
  const { code, stderr } = await stochcheck(['spectral', ...line.split(' ')]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});
