import type { Law } from '../numerics/distribution.js';

/** How exactly the numbers in a sample are known. */
export interface Precision {
  /** The point near x to use as a cell edge: for rounded data, halfway between printed values. */
  boundary(x: number): number;
  /** How far rounding in the sampler's last few operations can move a value near x. */
  slack(x: number): number;
  /** The width of the interval of reals that the value x stands for. */
  spacing(x: number): number;
  /** The step of the coarsest uniforms that a correct sampler may be fed. */
  readonly grain: number;
}

/** Close to underflow or overflow an intermediate result may have lost every digit. */
function floating(relative: number, tiny: number, huge: number, grain: number): Precision {
  const slack = (x: number) => (Math.abs(x) > huge ? Infinity : relative * Math.abs(x) + tiny);
  return { boundary: (x) => x, slack, spacing: (x) => 2 * slack(x), grain };
}

export const FLOAT64: Precision = floating(8 * 2 ** -52, 1e-290, 1e290, 2 ** -31);
export const FLOAT32: Precision = floating(2 * 2 ** -23, 1e-34, 1e34, 2 ** -23);

/** FLOAT32 if every value is one, else FLOAT64. */
export function floatPrecision(data: ArrayLike<number>): Precision {
  for (let i = 0; i < data.length; i++) if (Math.fround(data[i]) !== data[i]) return FLOAT64;
  return FLOAT32;
}

/** The mass of the law within `reach` of x. */
export function massNear(law: Law, x: number, reach: number): number {
  if (reach === Infinity) return 1;
  const lower = law.cdf(x + reach);
  return lower < 0.5
    ? lower - law.cdf(x - reach)
    : law.upperTail(x - reach) - law.upperTail(x + reach);
}
