import { requireFinite, requirePositive } from '../numerics/domain.js';
import { continuousLaw, type Law } from './law.js';

const EULER_GAMMA = 0.5772156649015329;

/** The law of maxima, with cdf exp(-exp(-(x - location) / scale)). */
export function gumbel({ location, scale }: { location: number; scale: number }): Law {
  requireFinite('location', location);
  requirePositive('scale', scale);
  const exceedances = (x: number) => Math.exp((location - x) / scale);
  return continuousLaw(
    'gumbel',
    { location, scale },
    {
      support: [-Infinity, Infinity],
      mean: location + EULER_GAMMA * scale,
      variance: (Math.PI * scale) ** 2 / 6,
      logDensity: (x) => (location - x) / scale - exceedances(x) - Math.log(scale),
      cdf: (x) => Math.exp(-exceedances(x)),
      upperTail: (x) => -Math.expm1(-exceedances(x)),
      quantile: (p) => location - scale * Math.log(-Math.log(p)),
      upperQuantile: (p) => location - scale * Math.log(-Math.log1p(-p)),
    },
  );
}
