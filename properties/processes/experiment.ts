/** Properties that judge one shared sample of runs, after it has been found well formed. */
import {
  evidence,
  type Evidence,
  type Finding,
  type Property,
  type Rng,
  type Trial,
} from '../../src/index.js';
import { formatCount, formatNumber } from '../../src/numerics/format.js';
import { independenceTest } from '../../src/stats/chi-square.js';

/** The tests of a law are valid from this many values. */
export const FEWEST = 512;

export interface Experiment<P, R, S> {
  /** The claim of the property `support`. */
  readonly claim: string;
  /** The work in a run, in events or steps. Long runs are repeated less often. */
  readonly length: (params: P) => number;
  /** What the other properties work on, or a violation. */
  readonly read: (results: readonly R[], params: P) => S | Finding;
}

export interface Aspect<P, S> {
  readonly name: string;
  readonly claim: string;
  readonly judge: (sample: S, params: P, rng: Rng) => readonly Finding[];
}

/** A run of up to about this length costs no more than the call that makes it. */
const OVERHEAD = 8;

export function isFinding(value: object): value is Finding {
  return 'kind' in value;
}

export function experimentProperties<P, R, S extends object>(
  { claim, length, read }: Experiment<P, R, S>,
  aspects: readonly Aspect<P, S>[],
): Property<P, R>[] {
  async function sample({ params, size, call }: Trial<P, R>) {
    const count = Math.max(FEWEST, Math.ceil(size / (1 + length(params) / OVERHEAD)));
    return read(Array.from(await call({ count })), params);
  }
  const support = { name: 'support', claim, deterministic: true, judge: () => [] };
  return [support, ...aspects].map(({ judge, ...header }) => ({
    ...header,
    async check(trial) {
      const found = await trial.shared('runs', sample);
      return isFinding(found) ? [found] : judge(found, trial.params, trial.rng);
    },
  }));
}

/** Evidence on whether two labels, which are small whole numbers, are independent of each other. */
export function unrelatedEvidence(
  test: string,
  what: string,
  first: ArrayLike<number>,
  second: ArrayLike<number>,
): Evidence {
  const [rows, columns] = [first, second].map(levels);
  const table = new Int32Array(rows.count * columns.count);
  for (let i = 0; i < first.length; i++)
    table[rows.of(first[i]) * columns.count + columns.of(second[i])]++;
  const { pValue, statistic, df, effect } = independenceTest(table, columns.count);
  return evidence({
    test,
    pValue,
    distance: Math.sqrt(statistic) - Math.sqrt(df),
    describe: () => ({
      expected: `no link between ${what}`,
      observed: `one of size ${formatNumber(effect, 2)} (Cohen's w) in ${formatCount(first.length, 'pair')}`,
    }),
  });
}

/** At most 16 levels, since a finer table spreads a simple trend over too many cells. */
function levels(labels: ArrayLike<number>): { count: number; of: (label: number) => number } {
  let [low, high] = [labels[0] ?? 0, labels[0] ?? 0];
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] < low) low = labels[i];
    if (labels[i] > high) high = labels[i];
  }
  const width = Math.ceil((high - low + 1) / 16);
  return {
    count: Math.floor((high - low) / width) + 1,
    of: (label) => Math.floor((label - low) / width),
  };
}
