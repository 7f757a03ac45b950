import { requireThat } from '../numerics/domain.js';
import { discreteLaw, type Law } from './law.js';

/** The number of trials up to and including the first success. */
export function geometric({ p }: { p: number }): Law {
  requireThat(p > 0 && p <= 1, 'p', 'lie in (0, 1]', p);
  const logFailure = Math.log1p(-p);
  return discreteLaw(
    'geometric',
    { p },
    {
      support: [1, p === 1 ? 1 : Infinity],
      mean: 1 / p,
      variance: (1 - p) / (p * p),
      mode: 1,
      logDensity: (k) => Math.log(p) + (k === 1 ? 0 : (k - 1) * logFailure),
      cdf: (k) => -Math.expm1(k * logFailure),
      upperTail: (k) => Math.exp(k * logFailure),
      quantile: (u) => Math.log1p(-u) / logFailure,
      upperQuantile: (u) => Math.log(u) / logFailure,
    },
  );
}
