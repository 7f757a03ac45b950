import type { Rng, Sampler } from '../random/rng.js';
import type { Estimate } from './estimate.js';
import { estimateMean, finiteAt, requireFunction, type SampleOptions } from './mean.js';

export interface ConditionalOptions<X> extends SampleOptions {
  /** Draws the part of the randomness that is still simulated. */
  readonly draw: Sampler<X>;
  /** The mean of the quantity given that part, with the rest integrated out. */
  readonly conditionalMean: (x: X) => number;
}

/** The Rao-Blackwell estimator. Its variance is never above that of plain sampling. */
export function estimateConditional<X>(options: ConditionalOptions<X>, rng: Rng): Estimate {
  const { draw, conditionalMean, samples, level, interval } = options;
  requireFunction('draw', draw);
  requireFunction('conditionalMean', conditionalMean);
  const smoothed = (source: Rng) => finiteAt(conditionalMean, draw(source), 'conditionalMean');
  return estimateMean({ draw: smoothed, samples, level, interval }, rng);
}
