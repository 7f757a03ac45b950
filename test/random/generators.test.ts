import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as methods from '../../src/methods/index.js';
import known from '../fixtures/generators.json';

const { createRng, GENERATORS, lcg, lcgWords, NAMED_LCGS, pcg32, xoroshiro128Plus } = methods;

function words(generator, count) {
  const all = new Uint32Array(count);
  generator.fill(all);
  return [...all];
}

const sampled = (outputs) => [0, 1, 2, 9999].map((i) => String(outputs[i]));
const joined = (...parts) => parts.reduceRight((all, part) => (all << 32n) | BigInt(part), 0n);

test.each(Object.entries(NAMED_LCGS))('%s matches the C++ library', (name, rule) => {
  const seeded = { ...rule, seed: 12345 };
  const states = Array.from({ length: 10_000 }, lcg(seeded).next);
  expect(sampled(states)).toEqual(known.cpp[name]);
  const top = (x) => Number(rule.m > 2n ** 32n ? (x << 32n) / rule.m : x);
  expect(words(lcgWords(seeded), 10_000)).toEqual(states.map(top));
});

test.each([
  ['mt19937', methods.mersenneTwister({ seed: 12345 })],
  ['mwc', methods.multiplyWithCarry({ state: 12345 })],
  ['pcg32', pcg32({ seed: 12345, stream: 54 })],
  ['pcg32 after 2^60', pcg32({ seed: 12345, stream: 54, skip: 2n ** 60n })],
  ['philox', methods.philox({ key: joined(12345, 1), counter: 2 ** 32 - 1 })],
])('%s matches its C++ implementation', (name, generator) => {
  expect(sampled(words(generator, 10_000))).toEqual(known.cpp[name]);
});

test("an LCG modulo 2^128 steps and skips as NumPy's PCG64 does", () => {
  const { c, seed, after1000, afterAdvance } = known.wideLcg;
  const a = 0x2360ed051fc65da44385df649fccf645n;
  const generator = lcg({ a, c: BigInt(c), m: 2n ** 128n, seed: BigInt(seed) });
  expect(String(Array.from({ length: 1000 }, generator.next).at(-1))).toBe(after1000);
  expect(String(generator.skip(3n ** 70n))).toBe(afterAdvance);
});

test.each(Object.entries(known.xoroshiro))(
  'xoroshiro128+ matches pure-rand after %s jumps',
  (jumps, low) => {
    const generator = xoroshiro128Plus({ state: joined(1, 2, 3, 4), jumps: Number(jumps) });
    expect(words(generator, 12).filter((_, i) => i % 2 === 0)).toEqual(low);
  },
);

test('the xorshift family gives the widely published test vectors', () => {
  expect(words(methods.xorshift32({ state: 2463534242 }), 3)).toEqual([
    723471715, 2497366906, 2064144800,
  ]);
  const state = joined(123456789, 362436069, 521288629, 88675123);
  expect(words(methods.xorshift128({ state }), 5)).toEqual([
    3701687786, 458299110, 2500872618, 3633119408, 516391518,
  ]);
  expect(words(methods.xoshiro128PlusPlus({ state: joined(1, 2, 3, 4) }), 5)).toEqual([
    641, 1573767, 3222811527, 3517856514, 836907274,
  ]);
});

test('createRng joins two words of the default generator into each uniform', () => {
  const raw = words(GENERATORS.default.create(7), 600);
  const joinedUp = Array.from(
    { length: 300 },
    (_, i) => ((raw[2 * i] >>> 5) * 2 ** 26 + (raw[2 * i + 1] >>> 6)) / 2 ** 53,
  );
  expect(Array.from({ length: 300 }, createRng(7))).toEqual(joinedUp);
});

test.each(Object.keys(GENERATORS))('%s gives the same words however they are read', (name) => {
  const generator = GENERATORS[name].create(0);
  const pieces = [1, 0, 3, 623, 2, 1300, 7].flatMap((count) => words(generator, count));
  expect(pieces).toEqual(words(GENERATORS[name].create(0), pieces.length));
  expect(Math.max(...pieces)).toBeLessThan(generator.range);
  expect(Math.max(...pieces)).toBeGreaterThan(0.98 * generator.range);
});

test('the fast paths of lcgWords agree with big integers', () => {
  const big = fc.bigInt({ min: 0n, max: 2n ** 128n });
  const moduli = fc.oneof(
    fc.bigInt({ min: 2n, max: 2n ** 32n }),
    fc.bigInt({ min: 1n, max: 128n }).map((bits) => 2n ** bits),
    big.map((m) => m || 2n).filter((m) => m > 1n),
  );
  const agrees = fc.property(moduli, big, big, big, (m, a, c, seed) => {
    const params = { a: a % m || 1n, c: c % m, m, seed: seed % m || 1n };
    const states = Array.from({ length: 20 }, lcg(params).next);
    expect(words(lcgWords(params), 20)).toEqual(
      states.map((x) => Number(m > 2n ** 32n ? (x << 32n) / m : x)),
    );
  });
  fc.assert(agrees, { numRuns: 500 });
});

test.each([
  [() => lcg({ a: 2 ** 60, m: 2n ** 64n, seed: 1 }), /a must be an integer, given as a bigint/],
  [() => lcg({ a: 3, m: 2n ** 128n + 1n, seed: 1 }), /m must be from 2 to 2\^128/],
  [() => lcg({ a: 3, m: 7, seed: 0 }), /seed must be positive when c is 0/],
  [() => lcg({ a: 7, m: 7, seed: 1 }), /a must be at least 1 and below 7, got 7/],
  [() => xoroshiro128Plus({ state: 0 }), /state must be at least 1 and below 2\^128/],
  [() => methods.mersenneTwister({ seed: 2 ** 32 }), /seed must be at least 0 and below 2\^32/],
])('a bad state is refused: %#', (make, message) => {
  expect(make).toThrow(message);
});
