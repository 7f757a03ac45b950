/** What the contracts for an estimate with an interval have in common. */
import {
  choice,
  coverageBand,
  hasCoverage,
  hasOrderedInterval,
  isUnbiased,
  real,
  shape,
  shaped,
  type IntervalBasis,
  type Property,
} from '../../src/index.js';

export interface Interval {
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
}

export const intervalShape = shape.record<Interval>({
  estimate: shape.number,
  lower: shape.number,
  upper: shape.number,
});

const anyLevel = real({ usual: [0.5, 0.999] });

/** Runs draw from the usual four, so that evidence pools; any other can be pinned. */
export const level = shaped(choice([0.95, 0.9, 0.99, 0.8]), {
  describe: 'the confidence level of a two-sided interval: 0.95, 0.9, 0.99 or 0.8',
  make: (value): number => value,
  problem: anyLevel.problem,
});

/** What theory says of a correct estimator at one case. */
export interface Theory {
  readonly truth: number;
  /** The size of the terms that are summed, which sets the rounding error. */
  readonly magnitude?: number;
  readonly basis: IntervalBasis;
  /** The bias that a correct estimator may have, in sds of the estimate. */
  readonly relativeBias?: number;
}

/** Properties ask for the same case's theory many times, and it can take quadrature. */
export function perCase<P extends object, T>(derive: (params: P) => T): (params: P) => T {
  const known = new WeakMap<P, T>();
  return (params) => {
    if (!known.has(params)) known.set(params, derive(params));
    return known.get(params)!;
  };
}

export function truthOf<P>(theory: (params: P) => Theory): {
  truth: (params: P) => number;
  rounding: (params: P) => number;
} {
  return {
    truth: (params) => theory(params).truth,
    rounding(params) {
      const { truth, magnitude = 0 } = theory(params);
      return 1e-12 * Math.max(Math.abs(truth), magnitude);
    },
  };
}

/** `interval`, `unbiased` and `coverage`, all on the same runs. */
export function intervalClaims<P extends { readonly level: number }, R = Interval, A = P>(
  theory: (params: P) => Theory,
  cost: (params: P) => number = () => 1,
): Property<P, R, A>[] {
  const shared = { ...truthOf(theory), cost };
  return [
    hasOrderedInterval({ cost }),
    isUnbiased({ ...shared, relativeBias: (params) => theory(params).relativeBias ?? 0 }),
    hasCoverage({
      ...shared,
      level: (params) => params.level,
      band: (params) => coverageBand(params.level, theory(params).basis),
    }),
  ];
}

/** Why no interval can be held to its level at these parameters, or undefined. */
export function unfit<P>(theory: (params: P) => Theory): (params: P) => string | undefined {
  return (params) => {
    try {
      const { samples, skewness = 0 } = theory(params).basis;
      if (samples >= 10 * skewness ** 2) return undefined;
      return `the values are too skewed (${skewness.toFixed(1)}) for an interval from so few of them`;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return `the integrand must be finite, with four moments: ${error.message}`;
    }
  };
}
