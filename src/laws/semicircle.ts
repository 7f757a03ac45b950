import { requirePositive } from '../numerics/domain.js';
import { xMinusSin } from '../numerics/elementary.js';
import { continuousLaw, type Law } from './law.js';

/** The law of one coordinate of a uniform point in a disc of this radius. */
export function semicircle({ radius }: { radius: number }): Law {
  requirePositive('radius', radius);
  const segment = (height: number) =>
    xMinusSin(4 * Math.asin(Math.sqrt(height / (2 * radius)))) / (2 * Math.PI);
  return continuousLaw(
    'semicircle',
    { radius },
    {
      support: [-radius, radius],
      mean: 0,
      variance: (radius * radius) / 4,
      logDensity: (x) =>
        Math.log((2 * Math.sqrt((radius - x) * (radius + x))) / (Math.PI * radius * radius)),
      cdf: (x) => segment(radius + x),
      upperTail: (x) => segment(radius - x),
    },
  );
}
