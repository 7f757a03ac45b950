import { requireProbabilities } from '../numerics/domain.js';
import { cumulative, sum } from '../numerics/elementary.js';
import { discreteLaw, type Law } from './law.js';

/** The index i, counted from 0, with probability `probabilities[i]`. */
export function categorical({ probabilities }: { probabilities: readonly number[] }): Law {
  requireProbabilities('probabilities', probabilities);
  const masses = [...probabilities];
  const upTo = cumulative(masses);
  const from = cumulative(masses.toReversed()).reverse();
  const mean = sum(masses.map((p, i) => p * i));
  return discreteLaw(
    'categorical',
    { probabilities },
    {
      support: [masses.findIndex((p) => p > 0), masses.findLastIndex((p) => p > 0)],
      mean,
      variance: sum(masses.map((p, i) => p * (i - mean) ** 2)),
      logDensity: (k) => Math.log(masses[k]),
      cdf: (k) => upTo[k],
      upperTail: (k) => from[k + 1],
    },
  );
}
