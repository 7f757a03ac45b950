import type { Contract } from '../../src/index.js';
import { ssaContract } from './ssa.js';

const contracts: Contract[] = [ssaContract];

export default contracts;
