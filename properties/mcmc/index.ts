import type { Contract } from '../../src/index.js';
import { reversibleStepContract, stepContract } from './step.js';

const contracts: Contract[] = [stepContract, reversibleStepContract];

export default contracts;
