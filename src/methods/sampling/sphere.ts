import { requireInteger } from '../../numerics/domain.js';
import type { Sampler } from '../random/rng.js';
import { standardNormal } from './ziggurat.js';

/** A uniformly random unit vector with `dimension` coordinates: a normal vector over its length. */
export function sphereSampler({ dimension }: { dimension: number }): Sampler<number[]> {
  requireInteger('dimension', dimension, 1);
  return (rng) => {
    const point = new Array<number>(dimension);
    let square = 0;
    while (square === 0) {
      for (let i = 0; i < dimension; i++) square += (point[i] = standardNormal(rng)) ** 2;
    }
    const length = Math.sqrt(square);
    for (let i = 0; i < dimension; i++) point[i] /= length;
    return point;
  };
}
