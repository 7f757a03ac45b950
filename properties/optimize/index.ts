import type { Contract } from '../../src/index.js';
import { adaptiveContract } from './adaptive.js';
import { annealingContract } from './annealing.js';
import { cmaContract } from './cma-es.js';
import { descentContract, pursuitContract } from './descent.js';
import { evolutionContract } from './evolution.js';
import { explorationContract } from './exploration.js';

const contracts: Contract[] = [
  explorationContract,
  descentContract,
  pursuitContract,
  annealingContract,
  evolutionContract,
  adaptiveContract,
  cmaContract,
];

export default contracts;
