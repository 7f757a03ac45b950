/** Turns a block of outputs into the streams of uniform 32-bit words that the tests expect. */
import { UsageError } from '../engine/errors.js';
import { xoshiro128PlusPlus } from '../methods/random/xoroshiro.js';
import { scratch } from './tests/kernels.js';
import { BLOCK_WORDS } from './tests/test.js';

export type Coding =
  /** An output in each word: a number below `range`, stored `shift` bits to the left. */
  | { readonly wide: false; readonly range: number; readonly shift?: number }
  /** An output of 33 to 64 bits in each pair of words, low word first. */
  | { readonly wide: true; readonly bits: number };

export interface Lane {
  /** Which bits of the outputs it holds. Empty for all of them. */
  readonly name: string;
  readonly words: Int32Array;
  readonly bits: number;
}

export const BOTH_HALVES = 'both halves';
export const MOST_LANES = { narrow: 1, wide: 3 };

/** How many outputs are joined into a word, so that every word has 12 bits or more to test. */
export function joinedOutputs(range: number): number {
  return range < 2 ** 12 ? Math.floor(32 / Math.log2(range)) : 1;
}

/** Each lane overwrites the one before. */
export function* lanesOf(raw: Uint32Array, coding: Coding, block: number): Iterable<Lane> {
  if (coding.wide) {
    const { bits } = coding;
    yield { name: 'high 32 bits', words: highHalves(raw, bits), bits: 32 };
    yield { name: 'low 32 bits', words: lowHalves(raw), bits: 32 };
    // Only together do the halves show a tie between them.
    if (bits === 64 && block % 8 === 0) {
      yield { name: BOTH_HALVES, words: copy(raw.subarray(0, BLOCK_WORDS / 4)), bits: 32 };
    }
  } else if (coding.range === 2 ** 32) {
    yield { name: '', words: copy(raw), bits: 32 };
  } else {
    const joined = joinedOutputs(coding.range);
    const range = coding.range ** joined;
    const words = joinOutputs(raw, coding.range, coding.shift ?? 0, joined);
    pad(words, range, block);
    yield { name: '', words, bits: Math.ceil(Math.log2(range)) };
  }
}

function copy(raw: Uint32Array): Int32Array {
  const words = scratch('words', raw.length);
  words.set(new Int32Array(raw.buffer, raw.byteOffset, raw.length));
  return words;
}

function highHalves(raw: Uint32Array, bits: number): Int32Array {
  const words = scratch('words', raw.length >> 1);
  for (let i = 0; i < words.length; i++) {
    const high = raw[2 * i + 1];
    if ((high >>> 1) >>> (bits - 33) !== 0) {
      throw tooLarge((BigInt(high) << 32n) + BigInt(raw[2 * i]), `2^${bits}`);
    }
    words[i] = (high << (64 - bits)) | ((raw[2 * i] >>> 1) >>> (bits - 33));
  }
  return words;
}

function lowHalves(raw: Uint32Array): Int32Array {
  const words = scratch('words', raw.length >> 1);
  for (let i = 0; i < words.length; i++) words[i] = raw[2 * i];
  return words;
}

/** A generator modulo m may count from 1 to m, so m itself stands for 0. */
function joinOutputs(raw: Uint32Array, range: number, shift: number, joined: number): Int32Array {
  const words = scratch('words', Math.floor(raw.length / joined));
  const wraps = !Number.isInteger(Math.log2(range));
  const outside = (value: number) => {
    if (wraps && value === range) return 0;
    throw tooLarge(value, wraps ? String(range) : `2^${Math.log2(range)}`);
  };
  for (let k = 0, i = 0; k < words.length; k++) {
    let word = 0;
    for (let j = 0; j < joined; j++) {
      const value = raw[i++] >>> shift;
      word = (Math.imul(word, range) + (value < range ? value : outside(value))) | 0;
    }
    words[k] = word;
  }
  return words;
}

function tooLarge(value: number | bigint, limit: string): UsageError {
  return new UsageError(`the output ${value} is not below ${limit}, as --bits or --modulus says`);
}

/**
 * If x is uniform below `range` and u is uniform in [0, 1), then (x + u) / range is uniform in
 * [0, 1); with 32 bits of u, each word has just `range` ways to arise. So every null law holds
 * for any range. The padding is fixed, to keep reports repeatable.
 */
function pad(words: Int32Array, range: number, block: number): void {
  const state = 0x6a09e667_bb67ae85_3c6ef372_a54ff53an * BigInt(2 * block + 1);
  const generator = xoshiro128PlusPlus({ state: BigInt.asUintN(128, state) });
  const padding = new Uint32Array(4096);
  const scale = 2 ** 32 / range;
  for (let start = 0; start < words.length; start += padding.length) {
    generator.fill(padding);
    const part = words.subarray(start, start + padding.length);
    for (let i = 0; i < part.length; i++) {
      part[i] = ((part[i] >>> 0) + padding[i] * 2 ** -32) * scale;
    }
  }
}
