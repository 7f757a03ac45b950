/** How far the coverage of a correct interval may lie from its level. See docs/methods/estimation.md. */
import { criticalValue } from '../../methods/estimation/estimate.js';
import { requireFinite, requireThat } from '../../numerics/domain.js';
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
const WIDTH_TOLERANCE = 1.04;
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
  const coverage = (reach: number) => 1 - 2 * normalCdf(-reach);
  const [narrow, wide] = [coverage(z / WIDTH_TOLERANCE), coverage(z * WIDTH_TOLERANCE)];
  if (!basis) return [narrow, wide];

  const { samples, skewness = 0, excessKurtosis = 0 } = basis;
  requireThat(samples >= 2, 'samples', 'be at least 2', samples);
  requireFinite('skewness', skewness);
  requireFinite('excessKurtosis', excessKurtosis);
  const square = z * z;
  const scale = (MARGIN * 2 * z * normalDensity(z)) / samples;
  const fromKurtosis = (excessKurtosis * (square - 3)) / 12;
  const fromSkewness = (-(skewness ** 2) * (square + 3) * (square - 1)) / 18;
  const fromQuantile = (square + 3) / 4;
  // No term is trusted to cancel another.
  const loss = fromQuantile + Math.max(0, -fromKurtosis) + Math.max(0, -fromSkewness);
  const gain = Math.max(0, fromKurtosis) + Math.max(0, fromSkewness);
  return [
    Math.max(0, Math.min(narrow, level - scale * loss)),
    Math.min(1, Math.max(wide, level + scale * gain)),
  ];
}
