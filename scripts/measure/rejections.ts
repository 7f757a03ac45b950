/** Counts how often tests reject under their null, and judges the counts. */
import type { Evidence } from '../../src/engine/finding.js';
import { formatNumber } from '../../src/numerics/format.js';
import { binomialTest } from '../../src/stats/binomial.js';
import { normalPValue } from '../../src/stats/p-values.js';

export const LEVELS = [0.05, 0.01, 1e-3, 1e-4];

/** Thousands of counts are judged in a run, so one must be this unlikely to count as too high. */
const TOO_UNLIKELY = 1e-6;

export interface Rejections {
  runs: number;
  /** How many p-values were at or below each level. */
  readonly hits: number[];
  /** The sum of the signed statistics, which pooling takes to be centred on 0. */
  zTotal: number;
  zRuns: number;
}

export type Ledger = Map<string, Rejections>;

export function record(
  ledger: Ledger,
  name: string,
  { pValue, z }: Pick<Evidence, 'pValue' | 'z'>,
): void {
  const entry = ledger.get(name) ?? { runs: 0, hits: LEVELS.map(() => 0), zTotal: 0, zRuns: 0 };
  ledger.set(name, entry);
  entry.runs++;
  LEVELS.forEach((level, i) => (entry.hits[i] += Number(!(pValue > level))));
  entry.zTotal += z ?? 0;
  entry.zRuns += Number(z !== undefined);
}

export function tooMany(hits: number, trials: number, level: number): boolean {
  return binomialTest({ hits, trials, low: 0, high: level }).pValue < TOO_UNLIKELY;
}

/** A line for each test that rejects beyond binomial error, or whose statistic is off centre. */
export function problems(ledger: Ledger): string[] {
  return [...ledger].flatMap(([name, { runs, hits, zTotal, zRuns }]) => [
    ...LEVELS.flatMap((level, i) =>
      tooMany(hits[i], runs, level) ? [`${name}: ${hits[i]} of ${runs} at level ${level}`] : [],
    ),
    ...(normalPValue(zTotal / Math.sqrt(zRuns)) < TOO_UNLIKELY
      ? [`${name}: z averages ${formatNumber(zTotal / zRuns, 2)} over ${zRuns}`]
      : []),
  ]);
}

/** The share of all the p-values at or below each level, as a multiple of that level. */
export function summary(entries: readonly Rejections[]): string {
  const runs = entries.reduce((total, entry) => total + entry.runs, 0);
  if (runs === 0) return 'no p-values';
  const ratios = LEVELS.map((level, i) => {
    const hits = entries.reduce((total, entry) => total + entry.hits[i], 0);
    return (hits / runs / level).toFixed(2);
  });
  return `${runs} p-values, rejecting at ${ratios.join(', ')} times the level`;
}
