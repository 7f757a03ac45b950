import type { Contract } from '../../src/index.js';
import { eulerMaruyamaContract } from './euler-maruyama.js';
import { milsteinContract } from './milstein.js';

const contracts: Contract[] = [eulerMaruyamaContract, milsteinContract];

export default contracts;
