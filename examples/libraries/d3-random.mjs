// stochcheck check dist.normal examples/libraries/d3-random.mjs#normal
// d3-random draws from Math.random, which stochcheck seeds.
import { randomGamma, randomNormal, randomPoisson } from 'd3-random';

export const normal = ({ mean, sd }) => randomNormal(mean, sd)();
export const gamma = ({ shape, rate }) => randomGamma(shape, 1 / rate)();
export const poisson = ({ rate }) => randomPoisson(rate)();
