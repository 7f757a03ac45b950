export { betaSampler } from './beta.js';
export { bernoulliSampler, binomialSampler } from './binomial.js';
export { categoricalSampler, categoricalSearchSampler } from './categorical.js';
export { exponentialSampler, hyperexponentialSampler } from './exponential.js';
export { chiSquareSampler, erlangSampler, gammaSampler, inverseGammaSampler } from './gamma.js';
export {
  cauchySampler,
  geometricSampler,
  gumbelSampler,
  inversionSampler,
  paretoSampler,
  sineSampler,
  triangularSampler,
  uniformSampler,
  weibullSampler,
} from './inversion.js';
export { lognormalSampler, normalSampler } from './normal.js';
export { poissonSampler } from './poisson.js';
export { semicircleSampler } from './semicircle.js';
export { studentTSampler } from './student-t.js';
export { uniformIntSampler } from './uniform-int.js';
export { standardExponential, standardNormal } from './ziggurat.js';
export { choleskyFactor, principalComponents } from './covariance.js';
export {
  multivariateNormalSampler,
  principalComponentSampler,
  type NormalVector,
} from './multivariate-normal.js';
