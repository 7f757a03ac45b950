import { GOLDEN_CASES } from './cases.js';
import { goldenTask } from './task.js';

export default GOLDEN_CASES.map(goldenTask);
