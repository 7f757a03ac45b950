import type { Contract } from '../../src/index.js';
import * as beta from './beta.js';
import * as bounded from './bounded.js';
import * as exponential from './exponential.js';
import * as extremeValue from './extreme-value.js';
import * as finite from './finite.js';
import * as gamma from './gamma.js';
import * as heavyTailed from './heavy-tailed.js';
import * as normal from './normal.js';
import * as poisson from './poisson.js';
import * as trials from './trials.js';

const modules = [
  beta,
  bounded,
  exponential,
  extremeValue,
  finite,
  gamma,
  heavyTailed,
  normal,
  poisson,
  trials,
];

export default modules
  .flatMap((module): Contract[] => Object.values(module))
  .sort((a, b) => (a.id < b.id ? -1 : 1));
