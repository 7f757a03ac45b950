import { cauchy } from '../../laws/cauchy.js';
import { geometric } from '../../laws/geometric.js';
import { gumbel } from '../../laws/gumbel.js';
import type { Law } from '../../laws/law.js';
import { pareto } from '../../laws/pareto.js';
import { sine } from '../../laws/sine.js';
import { triangular } from '../../laws/triangular.js';
import { uniform } from '../../laws/uniform.js';
import { weibull } from '../../laws/weibull.js';
import type { Sampler } from '../random/rng.js';
import { standardExponential } from './ziggurat.js';

/** The law's quantile of one uniform. A uniform of 0 stands for the middle of its 2^-53 step. */
export function inversionSampler(law: Pick<Law, 'quantile'>): Sampler {
  return (rng) => law.quantile(rng() || 2 ** -54);
}

function invertedLaw<Params>(law: (params: Params) => Law): (params: Params) => Sampler {
  return (params) => inversionSampler(law(params));
}

type Placed = { location: number; scale: number };
type Shaped = { shape: number; scale: number };

export const uniformSampler = invertedLaw<{ min: number; max: number }>(uniform);
export const cauchySampler = invertedLaw<Placed>(cauchy);
export const gumbelSampler = invertedLaw<Placed>(gumbel);
export const weibullSampler = invertedLaw<Shaped>(weibull);
export const paretoSampler = invertedLaw<Shaped>(pareto);
export const triangularSampler = invertedLaw<{ min: number; mode: number; max: number }>(
  triangular,
);
export const sineSampler = invertedLaw<void>(sine);

/** Trials up to and including the first success: an exponential wait, rounded up. */
export function geometricSampler({ p }: { p: number }): Sampler {
  geometric({ p });
  const scale = -1 / Math.log1p(-p);
  return (rng) => Math.floor(scale * standardExponential(rng)) + 1;
}
