/** The classical ways to draw a standard normal. `standardNormal` is faster than all of them. */
import { normalQuantile } from '../../numerics/normal.js';
import type { Rng } from '../random/rng.js';

/** Two independent draws: a Rayleigh radius at a uniform angle. */
export function boxMullerPair(rng: Rng): [number, number] {
  const radius = Math.sqrt(-2 * Math.log(1 - rng()));
  const angle = 2 * Math.PI * rng();
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** Two independent draws by Marsaglia's polar method: a point in the disc gives angle and radius. */
export function polarPair(rng: Rng): [number, number] {
  for (;;) {
    const x = 2 * rng() - 1;
    const y = 2 * rng() - 1;
    const square = x * x + y * y;
    if (square >= 1 || square === 0) continue;
    const stretch = Math.sqrt((-2 * Math.log(square)) / square);
    return [x * stretch, y * stretch];
  }
}

/** A half-normal under an exponential, in sqrt(2e / π) = 1.32 attempts, and then a sign. */
export function normalByExponentialRejection(rng: Rng): number {
  for (;;) {
    const x = -Math.log(1 - rng());
    if (rng() < Math.exp(-0.5 * (x - 1) * (x - 1))) return rng() < 0.5 ? -x : x;
  }
}

/** Under a Cauchy density, in sqrt(2π / e) = 1.52 attempts. */
export function normalByCauchyRejection(rng: Rng): number {
  for (;;) {
    const x = Math.tan(Math.PI * (rng() - 0.5));
    if (2 * rng() < (1 + x * x) * Math.exp((1 - x * x) / 2)) return x;
  }
}

/** Rises with its one uniform, so it suits antithetic and quasi-random points. */
export function normalByInversion(rng: Rng): number {
  return normalQuantile(rng() || 2 ** -54);
}
