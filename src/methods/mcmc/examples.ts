/** Small Bayesian models, as log densities and Gibbs blocks for the kernels. */
import { requireFinite, requirePositive, requireThat } from '../../numerics/domain.js';
import { meanOf, sum } from '../../numerics/elementary.js';
import { normalCdf } from '../../numerics/normal.js';
import { gammaSampler } from '../sampling/gamma.js';
import { standardExponential, standardNormal } from '../sampling/ziggurat.js';
import { requireChain } from './autocorrelation.js';
import type { GibbsBlock } from './gibbs.js';

export interface RateModel {
  /** Exponential waiting times, such as times to recovery. */
  readonly data: readonly number[];
  /** Of the gamma prior on their rate. */
  readonly shape: number;
  readonly rate: number;
}

/** The log posterior density of the rate, up to a constant. */
export function rateLogPosterior({ data, shape, rate }: RateModel): (theta: number) => number {
  requireChain('data', data, 0);
  const negative = data.find((time) => time < 0);
  requireThat(negative === undefined, 'data', 'hold no negative time', negative);
  requirePositive('shape', shape);
  requirePositive('rate', rate);
  const [power, exposure] = [shape - 1 + data.length, rate + sum(data)];
  return (theta) => (theta > 0 ? power * Math.log(theta) - exposure * theta : -Infinity);
}

export interface NormalModel {
  /** Normal draws, such as returns, whose mean μ and sd σ are unknown. */
  readonly data: readonly number[];
  /** Of the normal prior on μ. */
  readonly priorMean: number;
  readonly priorSd: number;
  /** Of the inverse gamma prior on σ². */
  readonly shape: number;
  readonly scale: number;
}

/** The log posterior density of [μ, σ], up to a constant. The prior is on σ², so it has the Jacobian 2σ. */
export function normalLogPosterior(model: NormalModel): (state: readonly number[]) => number {
  const { data, priorMean, priorSd, shape, scale } = model;
  requireChain('data', data, 1);
  requireFinite('priorMean', priorMean);
  requirePositive('priorSd', priorSd);
  requirePositive('shape', shape);
  requirePositive('scale', scale);
  const mean = meanOf(data);
  const squares = sum(data.map((x) => (x - mean) ** 2));
  return (state) => {
    const [mu, sigma] = [state[0], state[1]];
    if (!(sigma > 0)) return -Infinity;
    const misfit = scale + (squares + data.length * (mu - mean) ** 2) / 2;
    const power = data.length + 2 * (shape + 1) - 1;
    return -power * Math.log(sigma) - misfit / sigma ** 2 - ((mu - priorMean) / priorSd) ** 2 / 2;
  };
}

/** The chance that geometric Brownian motion has lost more than the share `loss` of its value at `horizon`. */
export function lossProbability(options: {
  readonly drift: number;
  readonly volatility: number;
  readonly horizon: number;
  readonly loss: number;
}): number {
  const { drift, volatility, horizon, loss } = options;
  requireFinite('drift', drift);
  requirePositive('volatility', volatility);
  requirePositive('horizon', horizon);
  requireThat(loss >= 0 && loss < 1, 'loss', 'lie in [0, 1)', loss);
  const growth = (drift - volatility ** 2 / 2) * horizon;
  return normalCdf((Math.log1p(-loss) - growth) / (volatility * Math.sqrt(horizon)));
}

export interface CarCostModel {
  /** Of the gamma law of the price. */
  readonly shape: number;
  readonly rate: number;
  /** Given the price, the cost is exponential with rate factor × price. */
  readonly factor: number;
}

/** The conditionals of [price, cost]. */
export function carCostBlocks({ shape, rate, factor }: CarCostModel): GibbsBlock[] {
  requirePositive('shape', shape);
  requirePositive('rate', rate);
  requirePositive('factor', factor);
  const unitGamma = gammaSampler({ shape: shape + 1, rate: 1 });
  return [
    { indices: [1], draw: (state, rng) => standardExponential(rng) / (factor * state[0]) },
    { indices: [0], draw: (state, rng) => unitGamma(rng) / (rate + factor * state[1]) },
  ];
}

/** A target in the plane with two peaks, though each coordinate is normal given the other. */
export const twinPeaks: {
  readonly logDensity: (state: readonly number[]) => number;
  readonly blocks: readonly GibbsBlock[];
} = {
  logDensity: ([x, y]) => -(x * x * y * y + x * x + y * y - 8 * x - 8 * y) / 2,
  blocks: [0, 1].map((index) => ({
    indices: [index],
    draw(state, rng) {
      const variance = 1 / (1 + state[1 - index] ** 2);
      return 4 * variance + Math.sqrt(variance) * standardNormal(rng);
    },
  })),
};
