/** What the quasi-random sequences share. */
import { requireInteger, requireThat } from '../../../numerics/domain.js';
import type { Rng } from '../rng.js';

/** The point of [0, 1)^dimension with this index, from 0 to 2^32 - 1. Each call makes a new list. */
export type PointSequence = (index: number) => number[];

/** Given `rng`, the sequence is randomised: each point is uniform, and the set stays even. */
export type QuasiFamily = (options: { dimension: number }, rng?: Rng) => PointSequence;

export const BELOW_ONE = 1 - 2 ** -53;

const MOST_DIMENSIONS = 20_000;

export function requireDimension(dimension: number, most = MOST_DIMENSIONS): void {
  requireInteger('dimension', dimension, 1);
  requireThat(dimension <= most, 'dimension', `be at most ${most}`, dimension);
}

export function requireIndex(index: number): void {
  requireThat(index >>> 0 === index, 'index', 'be an integer from 0 to 2^32 - 1', index);
}

/** The first `count` primes that are at least `least`. */
export function primes(count: number, least = 2): number[] {
  const found: number[] = [];
  for (let n = Math.max(least, 2); found.length < count; n++) {
    let divisor = 2;
    while (divisor * divisor <= n && n % divisor !== 0) divisor++;
    if (divisor * divisor > n) found.push(n);
  }
  return found;
}
