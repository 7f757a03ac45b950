/** Tests of a tally against its law. */
import { binomialTest, type Count } from './binomial.js';
import { chiSquareTest, type ChiSquareResult } from './chi-square.js';
import { dkwPValue } from './kolmogorov-smirnov.js';
import type { TestResult } from './p-values.js';
import { sharpCells, TAIL_LEVELS, type Edge, type Tally } from './tally.js';

export interface CdfResult extends TestResult {
  /** Where the gap is widest. Absent if the law has no edge to cut at. */
  readonly edge?: Edge;
}

/**
 * Kolmogorov-Smirnov at the edges. The statistic is the widest gap that rounding cannot explain;
 * the effect is the widest that it could hide.
 */
export function cdfTest({ edges, size }: Tally): CdfResult {
  let statistic = 0;
  let effect = 0;
  let widest = edges.at(0);
  for (const edge of edges) {
    const gap = Math.abs(edge.below / size - edge.lower);
    effect = Math.max(effect, gap + edge.blur);
    if (gap - edge.blur > statistic) [statistic, widest] = [gap - edge.blur, edge];
  }
  return { pValue: dkwPValue(size, statistic), statistic, effect, edge: widest };
}

/** Chi-square over the cells. */
export function cellTest(counted: Tally): ChiSquareResult {
  const cells = sharpCells(counted);
  return chiSquareTest(
    cells.map(({ count }) => count),
    cells.map(({ probability }) => probability),
  );
}

export interface TailResult extends TestResult {
  readonly side: 'lower' | 'upper';
  readonly level: number;
  readonly edge: Edge;
  readonly count: Count;
}

/** Exact binomial tests of the counts beyond the edges nearest to each tail level. */
export function tailTests({ edges, size, precision, law }: Tally): TailResult[] {
  const grain = law.discrete ? 2 ** -31 : precision.grain;
  return (['lower', 'upper'] as const).flatMap((side) => {
    const inwards = side === 'lower' ? edges : edges.toReversed();
    return TAIL_LEVELS.flatMap((level, i) => {
      const edge = inwards.findLast((candidate) => candidate[side] <= 1.01 * level);
      // An edge that also serves the next level is tested there.
      if (!edge || edge[side] <= 1.01 * (TAIL_LEVELS[i + 1] ?? 0)) return [];
      const count = {
        hits: side === 'lower' ? edge.below : size - edge.below,
        trials: size,
        low: Math.max(0, edge[side] - edge.blur - grain),
        high: edge[side] + edge.blur + grain,
      };
      return [{ side, level, edge, count, ...binomialTest(count) }];
    });
  });
}
