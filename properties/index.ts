import type { Contract } from '../src/engine/contract.js';
import estimation from './estimation/index.js';
import markov from './markov/index.js';
import mcmc from './mcmc/index.js';
import optimize from './optimize/index.js';
import processes from './processes/index.js';
import random from './random/index.js';
import reactions from './reactions/index.js';
import sampling from './sampling/index.js';
import sde from './sde/index.js';

/** Every built-in contract. */
const contracts: readonly Contract[] = [
  random,
  sampling,
  estimation,
  markov,
  processes,
  mcmc,
  sde,
  reactions,
  optimize,
].flat();

export default contracts;
