import { requireFinite, requirePositive } from '../numerics/domain.js';
import { continuousLaw, type Law } from './law.js';

/** The Cauchy law with median `location` and quartiles `scale` to either side. */
export function cauchy({ location, scale }: { location: number; scale: number }): Law {
  requireFinite('location', location);
  requirePositive('scale', scale);
  const beyond = (p: number) =>
    scale * (p < 0.25 ? 1 / Math.tan(Math.PI * p) : Math.tan(Math.PI * (0.5 - p)));
  return continuousLaw(
    'cauchy',
    { location, scale },
    {
      support: [-Infinity, Infinity],
      mean: NaN,
      variance: NaN,
      logDensity: (x) => Math.log(scale / Math.PI) - 2 * Math.log(Math.hypot(scale, x - location)),
      cdf: (x) => Math.atan2(scale, location - x) / Math.PI,
      upperTail: (x) => Math.atan2(scale, x - location) / Math.PI,
      quantile: (p) => location - beyond(p),
      upperQuantile: (p) => location + beyond(p),
    },
  );
}
