/** Judges a number that a subject has worked out, against the truth or against a simulation. */
import { evidence, violation, type Finding } from '../../src/index.js';
import { formatCount, formatNumber, formatPair } from '../../src/numerics/format.js';
import { meanTest } from '../../src/stats/mean.js';

export function closeTo(name: string, seen: number, exact: number, tolerance: number): Finding[] {
  if (Math.abs(seen - exact) <= tolerance) return [];
  const [expected, observed] = formatPair(exact, seen);
  return [violation(name, `${expected}, to within ${formatNumber(tolerance, 2)}`, observed)];
}

/** `band` covers the subject's stated accuracy and the simulation's own bias. */
export function agreesWithRuns(
  name: string,
  seen: number,
  runs: ArrayLike<number>,
  band: number,
): Finding {
  if (!Number.isFinite(seen)) return violation(name, 'a finite number', String(seen));
  const { pValue, statistic, mean, standardError } = meanTest(runs, seen - band, seen + band);
  return evidence({
    test: name,
    pValue,
    distance: statistic,
    describe: () => ({
      expected: `about ${formatNumber(mean)} (standard error ${formatNumber(standardError, 2)}), as in ${formatCount(runs.length, 'simulated run')}`,
      observed: formatNumber(seen),
    }),
  });
}
