import { requirePositive } from '../../numerics/domain.js';
import type { Sampler } from '../random/rng.js';
import { gammaSampler, logGammaSampler } from './gamma.js';

/** X / (X + Y) for gamma X and Y; in logs for small shapes, where both can underflow. */
export function betaSampler({ alpha, beta }: { alpha: number; beta: number }): Sampler {
  requirePositive('alpha', alpha);
  requirePositive('beta', beta);
  if (Math.min(alpha, beta) < 1) {
    const [logX, logY] = [alpha, beta].map(logGammaSampler);
    return (rng) => 1 / (1 + Math.exp(logY(rng) - logX(rng)));
  }
  const [drawX, drawY] = [alpha, beta].map((shape) => gammaSampler({ shape, rate: 1 }));
  return (rng) => {
    const x = drawX(rng);
    return x / (x + drawY(rng));
  };
}
