import type { Contract } from '../../src/index.js';
import { integralContract } from './integral.js';

const contracts: Contract[] = [integralContract];

export default contracts;
