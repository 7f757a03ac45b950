import type { Rng } from './rng.js';
import { seedWords, type Label } from './seed.js';

const BLOCK = 128;

/**
 * The default generator: xoshiro128++, with two outputs joined into each 53-bit uniform. Each list
 * of labels names its own stream, which starts at a hashed point of the 2^128 - 1 cycle.
 */
export function createRng(seed: number, ...labels: Label[]): Rng {
  const state = seedWords(seed, labels);
  const block = new Float64Array(BLOCK);
  let used = BLOCK;
  return () => {
    if (used === BLOCK) {
      refill(state, block);
      used = 0;
    }
    return block[used++];
  };
}

/** Working a block at a time keeps the state in registers. */
function refill(state: Int32Array, block: Float64Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0, high = 0; i < 2 * BLOCK; i++) {
    const total = (a + d) | 0;
    const word = (((total << 7) | (total >>> 25)) + a) | 0;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
    if (i & 1) block[i >> 1] = (high * 2 ** 26 + (word >>> 6)) * 2 ** -53;
    else high = word >>> 5;
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}
