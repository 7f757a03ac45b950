import type { Sampler } from '../random/rng.js';

/** The hat of Hörmann's transformed rejection, which proposes floor((2a / (1/2 - |u|) + b) u + centre). */
export interface Hat {
  readonly a: number;
  readonly b: number;
  /** The law's mean, and what the hat's centre adds to it. */
  readonly mean: number;
  readonly shift: number;
  /** Away from the ends of u, heights below this are accepted unseen. */
  readonly squeeze: number;
  /** The factor that puts the hat above the mass. */
  readonly scale: number;
}

/** Draws from a bell-shaped law on the integers, in about 1.2 attempts whatever its size. */
export function transformedRejectionSampler(hat: Hat, logMass: (k: number) => number): Sampler {
  const { a, b, squeeze, scale } = hat;
  // Adding the whole part last keeps the fraction's digits at means near 1e15.
  const whole = Math.floor(hat.mean);
  const offset = hat.mean - whole + hat.shift;
  const mass = rememberedMass(logMass, whole);
  return (rng) => {
    for (;;) {
      const u = rng() - 0.5;
      const height = 1 - rng();
      const margin = 0.5 - Math.abs(u);
      const k = whole + Math.floor(((2 * a) / margin + b) * u + offset);
      if (margin >= 0.07 && height <= squeeze) return k;
      if (k >= 0 && height * scale < mass(k) * (a / (margin * margin) + b)) return k;
    }
  };
}

const REMEMBERED = 512;

/** Keeps the masses near the centre, once the sampler has been used enough to repay the table. */
function rememberedMass(logMass: (k: number) => number, centre: number): (k: number) => number {
  let table: Float64Array | undefined;
  let calls = 0;
  return (k) => {
    const slot = k - centre + REMEMBERED / 2;
    if (table && slot >= 0 && slot < REMEMBERED) return (table[slot | 0] ||= Math.exp(logMass(k)));
    if (!table && ++calls === 32) table = new Float64Array(REMEMBERED);
    return Math.exp(logMass(k));
  };
}
