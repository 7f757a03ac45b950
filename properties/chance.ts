import { evidence, type Evidence } from '../src/index.js';
import { formatCount, formatPair } from '../src/numerics/format.js';
import { binomialTest } from '../src/stats/index.js';

/** Evidence on how many of some independent runs had an outcome whose chance is known to 1e-9. */
export function chanceEvidence(
  test: string,
  what: string,
  hits: number,
  trials: number,
  chance: number,
): Evidence {
  const count = { hits, trials, low: Math.max(0, chance - 1e-9), high: Math.min(1, chance + 1e-9) };
  return evidence({
    test,
    pValue: binomialTest(count).pValue,
    count,
    describe() {
      const [expected, observed] = formatPair(chance, hits / trials);
      return {
        expected: `${what} with chance ${expected}`,
        observed: `${observed} in ${formatCount(trials, 'run')}`,
      };
    },
  });
}
