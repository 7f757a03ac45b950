export { simulatedAnnealing, type AnnealingOptions } from './annealing.js';
export { cmaEs, type CmaOptions, type CmaResult } from './cma-es.js';
export {
  randomPursuit,
  stochasticDescent,
  type DescentOptions,
  type PursuitOptions,
} from './descent.js';
export { evolutionStrategy, type EvolutionOptions } from './evolution-strategy.js';
export { stochasticExploration, type ExplorationOptions } from './exploration.js';
export type { Cost, Optimum } from './objective.js';
