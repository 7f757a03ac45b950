import type { Contract } from '../../src/index.js';
import { driftContract, geometricContract, vectorContract } from './brownian-variants.js';
import { brownianContract } from './brownian.js';
import { exitTimeContract, meanExitContract } from './exit-time.js';
import { eventualRuinContract, insuranceContract } from './insurance.js';
import { latticeWalkContract, returnContract } from './lattice.js';
import { superposedContract, thinnedContract } from './marked.js';
import { poissonProcessContract } from './poisson.js';
import { rideMatchingContract } from './rides.js';
import { gamblersRuinContract, ruinProbabilityContract } from './ruin.js';
import { spatialContract } from './spatial.js';
import { gaussianProcessContract, ornsteinUhlenbeckContract } from './stationary.js';
import { compoundContract, compoundLawContract, queueContract, storeContract } from './totals.js';
import { nonhomogeneousContract, renewalContract } from './varying.js';
import { bernoulliProcessContract, boundedWalkContract, randomWalkContract } from './walks.js';

const contracts: Contract[] = [
  randomWalkContract,
  boundedWalkContract,
  latticeWalkContract,
  returnContract,
  gamblersRuinContract,
  ruinProbabilityContract,
  bernoulliProcessContract,
  poissonProcessContract,
  thinnedContract,
  superposedContract,
  spatialContract,
  nonhomogeneousContract,
  renewalContract,
  compoundContract,
  compoundLawContract,
  queueContract,
  insuranceContract,
  eventualRuinContract,
  storeContract,
  rideMatchingContract,
  brownianContract,
  driftContract,
  geometricContract,
  vectorContract,
  ornsteinUhlenbeckContract,
  gaussianProcessContract,
  exitTimeContract,
  meanExitContract,
];

export default contracts;
