import { requirePositive } from '../numerics/domain.js';
import { incompleteGamma } from '../numerics/incomplete.js';
import { poissonLogMass } from '../numerics/saddle-point.js';
import { discreteLaw, type Law } from './law.js';

/** The Poisson law with mean `rate`. */
export function poisson({ rate }: { rate: number }): Law {
  requirePositive('rate', rate);
  return discreteLaw(
    'poisson',
    { rate },
    {
      support: [0, Infinity],
      mean: rate,
      variance: rate,
      mode: Math.floor(rate),
      logDensity: (k) => poissonLogMass(k, rate),
      cdf: (k) => incompleteGamma(k + 1, rate).upper,
      upperTail: (k) => incompleteGamma(k + 1, rate).lower,
    },
  );
}
