import type { Sampler } from '../random/rng.js';

/** Inversion from 0 upwards, for a law with a small mean. `ratio(k)` is mass(k + 1) / mass(k). */
export function sequentialSearchSampler(massAtZero: number, ratio: (k: number) => number): Sampler {
  return (rng) => {
    // Rounding can leave a sliver of (0, 1) that no mass covers; a uniform there is redrawn.
    for (;;) {
      let u = rng();
      for (let k = 0, mass = massAtZero; mass > 1e-20; mass *= ratio(k++)) {
        if (u < mass) return k;
        u -= mass;
      }
    }
  };
}
