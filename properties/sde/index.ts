import type { Contract } from '../../src/index.js';
import { eulerMaruyamaContract } from './euler-maruyama.js';
import { feynmanKacContract } from './feynman-kac.js';
import { itoIntegralContract } from './ito-integral.js';
import { itoLemmaContract } from './ito-lemma.js';
import { milsteinContract } from './milstein.js';
import { momentsContract } from './moments.js';
import { vectorEulerContract, vectorMilsteinContract, vectorWeakContract } from './vector.js';
import { weakSecondOrderContract, weakSimulationContract } from './weak.js';

const contracts: Contract[] = [
  itoIntegralContract,
  itoLemmaContract,
  momentsContract,
  feynmanKacContract,
  eulerMaruyamaContract,
  milsteinContract,
  weakSecondOrderContract,
  weakSimulationContract,
  vectorEulerContract,
  vectorMilsteinContract,
  vectorWeakContract,
];

export default contracts;
