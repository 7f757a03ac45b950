import type { Contract } from '../../src/index.js';

const contracts: Contract[] = [];

export default contracts;
