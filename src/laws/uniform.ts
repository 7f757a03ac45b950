import { requireInteger, requireInterval } from '../numerics/domain.js';
import { continuousLaw, discreteLaw, type Law } from './law.js';

/** The uniform law on [min, max]. */
export function uniform({ min, max }: { min: number; max: number }): Law {
  requireInterval(min, max);
  const width = max - min;
  return continuousLaw(
    'uniform',
    { min, max },
    {
      support: [min, max],
      mean: (min + max) / 2,
      variance: (width * width) / 12,
      logDensity: () => -Math.log(width),
      cdf: (x) => (x - min) / width,
      upperTail: (x) => (max - x) / width,
      quantile: (p) => min + p * width,
      upperQuantile: (p) => max - p * width,
    },
  );
}

/** Equal mass on each integer from `min` to `max`, both included. */
export function uniformInt({ min, max }: { min: number; max: number }): Law {
  requireInteger('min', min);
  requireInteger('max', max, min);
  const count = max - min + 1;
  return discreteLaw(
    'uniform-int',
    { min, max },
    {
      support: [min, max],
      mean: (min + max) / 2,
      variance: (count * count - 1) / 12,
      mode: min,
      logDensity: () => -Math.log(count),
      cdf: (k) => (k - min + 1) / count,
      upperTail: (k) => (max - k) / count,
      quantile: (p) => min + p * count,
      upperQuantile: (p) => max - p * count,
    },
  );
}
