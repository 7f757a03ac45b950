/** Blackman and Vigna's generators with 128 bits of state, which must not be 0. */
import { requireInteger, requireThat } from '../../numerics/domain.js';
import { groupedWords, splitWords, type Whole, type WordGenerator } from './words.js';

export interface JumpOptions {
  /** The first state word is in the lowest bits. */
  readonly state: Whole;
  /** Each jump passes over 2^64 outputs, so that streams cannot overlap. At most 2^20. */
  readonly jumps?: number;
}

type Write = (words: Uint32Array, state: Int32Array) => void;

/** xoroshiro128+, with rotations 24 and 37 and shift 16. The lowest output bit is linear. */
export function xoroshiro128Plus(options: JumpOptions): WordGenerator {
  return jumped(options, 2, writeXoroshiro, [0xd8f554a5, 0xdf900294, 0x4b3201fc, 0x170865df]);
}

/** xoshiro128++: the words behind `createRng`. */
export function xoshiro128PlusPlus(options: JumpOptions): WordGenerator {
  return jumped(options, 1, writeXoshiro, [0x8764000b, 0xf542d2d3, 0x6fa035c3, 0x77f2db5b]);
}

/** `polynomial` is x^(2^64) modulo the characteristic polynomial of one step. */
function jumped(
  options: JumpOptions,
  width: number,
  write: Write,
  polynomial: readonly number[],
): WordGenerator {
  const { jumps = 0 } = options;
  const state = splitWords('state', options.state, 4, 1n);
  requireInteger('jumps', jumps, 0);
  requireThat(jumps <= 2 ** 20, 'jumps', 'be at most 2^20', jumps);
  const discarded = new Uint32Array(width);
  const total = new Int32Array(4);
  for (let jump = 0; jump < jumps; jump++) {
    total.fill(0);
    for (let bit = 0; bit < 128; bit++) {
      if ((polynomial[bit >> 5] >>> bit) & 1) for (let k = 0; k < 4; k++) total[k] ^= state[k];
      write(discarded, state);
    }
    state.set(total);
  }
  return groupedWords(width, (words) => write(words, state));
}

function writeXoroshiro(words: Uint32Array, state: Int32Array): void {
  let aLow = state[0];
  let aHigh = state[1];
  let bLow = state[2];
  let bHigh = state[3];
  for (let i = 0; i < words.length; i += 2) {
    const total = (aLow + bLow) | 0;
    words[i] = total;
    words[i + 1] = aHigh + bHigh + (((aLow & bLow) | ((aLow | bLow) & ~total)) >>> 31);
    const low = aLow ^ bLow;
    const high = aHigh ^ bHigh;
    const turnedLow = (aLow << 24) | (aHigh >>> 8);
    aHigh = ((aHigh << 24) | (aLow >>> 8)) ^ high ^ ((high << 16) | (low >>> 16));
    aLow = turnedLow ^ low ^ (low << 16);
    bLow = (high << 5) | (low >>> 27);
    bHigh = (low << 5) | (high >>> 27);
  }
  state[0] = aLow;
  state[1] = aHigh;
  state[2] = bLow;
  state[3] = bHigh;
}

function writeXoshiro(words: Uint32Array, state: Int32Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < words.length; i++) {
    const total = (a + d) | 0;
    words[i] = ((total << 7) | (total >>> 25)) + a;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}
