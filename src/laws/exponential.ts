import { requirePositive, requireProbabilities, requireThat } from '../numerics/domain.js';
import { logSumExp, sum } from '../numerics/elementary.js';
import { continuousLaw, type Law } from './law.js';

/** The exponential law with mean 1 / rate. */
export function exponential({ rate }: { rate: number }): Law {
  requirePositive('rate', rate);
  return continuousLaw(
    'exponential',
    { rate },
    {
      support: [0, Infinity],
      mean: 1 / rate,
      variance: 1 / rate ** 2,
      logDensity: (x) => Math.log(rate) - rate * x,
      cdf: (x) => -Math.expm1(-rate * x),
      upperTail: (x) => Math.exp(-rate * x),
      quantile: (p) => -Math.log1p(-p) / rate,
      upperQuantile: (p) => -Math.log(p) / rate,
    },
  );
}

/** A mixture that is exponential with rate `rates[i]` with probability `weights[i]`. */
export function hyperexponential(params: {
  weights: readonly number[];
  rates: readonly number[];
}): Law {
  const { weights, rates } = params;
  requireProbabilities('weights', weights);
  requireThat(rates?.length === weights.length, 'rates', 'have one entry per weight', rates);
  const parts = rates.map((rate) => exponential({ rate }));
  const average = (of: (part: Law) => number) => sum(parts.map((part, i) => weights[i] * of(part)));
  const mean = average((part) => part.mean);
  return continuousLaw(
    'hyperexponential',
    { weights, rates },
    {
      support: [0, Infinity],
      mean,
      variance: average((part) => 2 * part.variance) - mean * mean,
      logDensity: (x) =>
        logSumExp(parts.map((part, i) => Math.log(weights[i]) + part.logDensity(x))),
      cdf: (x) => average((part) => part.cdf(x)),
      upperTail: (x) => average((part) => part.upperTail(x)),
    },
  );
}
