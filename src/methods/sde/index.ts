export { eulerMaruyama } from './euler-maruyama.js';
export { sdeOrders, type SdeIncrements } from './increments.js';
export { milstein } from './milstein.js';
export { platenWeak } from './platen.js';
export type { Sde, SdeScheme, VectorSde } from './scheme.js';
export {
  sdeSampler,
  solveSde,
  solveVectorSde,
  vectorSdeSampler,
  type SdeOptions,
  type VectorSdeOptions,
} from './solve.js';
export { feynmanKac, type FeynmanKacOptions } from './feynman-kac.js';
export {
  itoIntegral,
  itoLemma,
  linearSdeMoments,
  type ItoLemmaOptions,
  type LinearSdeOptions,
} from './ito.js';
