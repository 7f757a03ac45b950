import type { Contract } from '../src/engine/contract.js';
import sampling from './sampling/index.js';

/** Every built-in contract. */
const contracts: readonly Contract[] = [...sampling];

export default contracts;
