/** What the contracts for vectors share. */
import {
  evidence,
  vectorIndependenceFindings,
  type Evidence,
  type Property,
  type Trial,
} from '../../src/index.js';
import { chiSquareTest } from '../../src/stats/index.js';
import { chanceEvidence } from '../chance.js';

export type Vector = readonly number[];

export function independentCalls<P, A = P>(
  sample: (trial: Trial<P, Vector, A>) => Promise<ArrayLike<Vector>> = (trial) => trial.draws(),
): Property<P, Vector, A> {
  return {
    name: 'independence',
    claim: 'A result says nothing about later ones.',
    check: async (trial) => vectorIndependenceFindings(await sample(trial), trial.rng),
  };
}

/** Evidence that the cells are equally likely. `what` completes "draws …" for a cell. */
export function evenEvidence(
  test: string,
  counts: Int32Array,
  what: (cell: number) => string,
): Evidence {
  const result = chiSquareTest(counts, new Float64Array(counts.length).fill(1 / counts.length));
  return evidence({
    test,
    pValue: result.pValue,
    distance: Math.sqrt(result.statistic) - Math.sqrt(result.df),
    describe() {
      const total = counts.reduce((a, b) => a + b);
      const gaps = Array.from(counts, (count) => Math.abs(count - total / counts.length));
      const worst = gaps.indexOf(Math.max(...gaps));
      return chanceEvidence(test, what(worst), counts[worst], total, 1 / counts.length).describe();
    },
  });
}
