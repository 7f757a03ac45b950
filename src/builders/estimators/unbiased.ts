import type { Property } from '../../engine/contract.js';
import { evidence, type Comparison, type Finding } from '../../engine/finding.js';
import { formatCount, formatNumber, formatPair } from '../../numerics/format.js';
import { normalQuantile } from '../../numerics/normal.js';
import { meanTest } from '../../stats/mean.js';
import {
  estimatesOf,
  notFinite,
  replicates,
  summarise,
  truthAt,
  unitOf,
  valueAt,
  type PerCase,
  type TruthOptions,
} from './replicates.js';

export interface UnbiasedOptions<P, R> extends TruthOptions<P, R> {
  /** A bias that the method is entitled to, in the estimate's own units. */
  readonly bias?: PerCase<P>;
  /** The same, in standard deviations of the estimate. A bias of order 1/n needs c/sqrt(n). */
  readonly relativeBias?: PerCase<P>;
}

/** The estimates average to the truth. One estimate must be roughly normal, or the runs many. */
export function isUnbiased<P, R, A = P>(options: UnbiasedOptions<P, R>): Property<P, R, A> {
  const { name = 'unbiased', bias = 0, relativeBias = 0 } = options;
  const proviso = bias || relativeBias ? ', apart from any bias the method is allowed' : '';
  return {
    name,
    claim: `Over many runs the estimates average to the true value${proviso}.`,
    async check(trial): Promise<Finding[]> {
      const { params } = trial;
      const estimates = estimatesOf(await replicates(trial, options), options, params);
      const broken = notFinite(estimates, 'estimate');
      if (broken) return broken;
      const { truth, rounding } = truthAt(options, params);
      const { mean, sd } = summarise(estimates);
      const allowed = valueAt(bias, params) + valueAt(relativeBias, params) * sd;
      const reach = allowed + rounding;
      const describe = () => describeBias(truth, mean, sd, estimates.length);
      const unit = unitOf(estimates);
      const { pValue, statistic } = meanTest(
        estimates.map((estimate) => estimate / unit),
        (truth - reach) / unit,
        (truth + reach) / unit,
      );
      const score = Math.sign(statistic) * -normalQuantile(Math.max(pValue, 1e-300) / 2);
      const exact = sd <= rounding;
      return [
        evidence({
          test: 'mean of the estimates',
          pValue,
          // Measured from the edge of a band, a score no longer has mean 0, and cannot be summed.
          ...(allowed === 0 ? { z: score } : { distance: score }),
          describe,
        }),
        ...(exact
          ? []
          : [sensitivity(Math.abs(mean - truth) / sd + 2 / Math.sqrt(estimates.length))]),
      ];
    },
  };
}

function sensitivity(value: number): Finding {
  return { kind: 'sensitivity', claim: 'bias, in sds of one estimate, within', value };
}

function describeBias(truth: number, mean: number, sd: number, runs: number): Comparison {
  const [expected, observed] = formatPair(truth, mean);
  const gap = Math.abs(mean - truth);
  const relative = gap < Math.abs(truth) && truth > 0;
  const size = relative ? `${formatNumber((100 * gap) / truth, 2)}%` : formatNumber(gap, 2);
  const noise = formatNumber(sd / Math.sqrt(runs), 2);
  return {
    expected: `estimates that average ${expected}`,
    observed: `${observed} ± ${noise}, ${size} too ${mean > truth ? 'high' : 'low'}, in ${formatCount(runs, 'run')}`,
  };
}
