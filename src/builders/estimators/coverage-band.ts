/** How far the coverage of a correct interval may lie from its level. See docs/methods/estimation.md. */
import { criticalValue } from '../../methods/estimation/estimate.js';
import { requireFinite, requireThat } from '../../numerics/domain.js';
import { sum } from '../../numerics/elementary.js';
import { LOG_SQRT_2PI, normalCdf } from '../../numerics/normal.js';

/** The independent values that an interval is computed from. */
export interface IntervalBasis {
  /** How many there are: pairs, batches or replicates, where the method has those. */
  readonly samples: number;
  /** Of one value. Both default to 0. */
  readonly skewness?: number;
  readonly excessKurtosis?: number;
}

export type CoverageBand = readonly [low: number, high: number];

/** An interval this much too wide or too narrow is never convicted. */
const WIDTH_TOLERANCE = 0.04;
/** Room for the terms of the expansion past 1/n. */
const MARGIN = 1.5;

export const normalDensity = (z: number): number => Math.exp(-0.5 * z * z - LOG_SQRT_2PI);

/**
 * The coverages that count as `level`. The band holds z and t intervals, with either divisor in
 * the variance, by the Edgeworth expansion of the studentised mean. It needs samples >= 10 and
 * samples >= 10 skewness².
 */
export function coverageBand(level: number, basis?: IntervalBasis): CoverageBand {
  const z = criticalValue(level);
  const [narrow, wide] = basis ? widthErrors(z * z, basis) : [0, 0];
  const factor = (error: number) => 1 + Math.max(WIDTH_TOLERANCE, MARGIN * error);
  const coverage = (reach: number) => 1 - 2 * normalCdf(-reach);
  return [coverage(z / factor(narrow)), coverage(z * factor(wide))];
}

/** How much too narrow, and how much too wide, a correct interval can in effect be. */
function widthErrors(zSquared: number, basis: IntervalBasis): [narrow: number, wide: number] {
  const { samples, skewness = 0, excessKurtosis = 0 } = basis;
  requireThat(samples >= 2, 'samples', 'be at least 2', samples);
  requireFinite('skewness', skewness);
  requireFinite('excessKurtosis', excessKurtosis);
  const terms = [
    (excessKurtosis * (zSquared - 3)) / 12,
    (-(skewness ** 2) * (zSquared + 3) * (zSquared - 1)) / 18,
    -(zSquared + 3) / 4,
  ];
  // No term is trusted to cancel another.
  const total = (sign: number) => sum(terms.map((term) => Math.max(0, sign * term))) / samples;
  return [total(-1), total(1)];
}
