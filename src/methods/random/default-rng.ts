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
  let used = 0;
  return () => {
    const at = used;
    if (at === 0) refill(state, block);
    used = (at + 1) & (BLOCK - 1);
    return block[at];
  };
}

/** Working a block at a time keeps the state in registers. Both steps are written out for speed. */
function refill(state: Int32Array, block: Float64Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < BLOCK; i++) {
    let total = (a + d) | 0;
    const high = (((total << 7) | (total >>> 25)) + a) >>> 5;
    let shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
    total = (a + d) | 0;
    const low = (((total << 7) | (total >>> 25)) + a) >>> 6;
    shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
    block[i] = high * 2 ** -27 + low * 2 ** -53;
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}
