import type { Contract } from '../../src/index.js';
import * as discrepancy from './discrepancy.js';
import * as knownAnswers from './known-answers.js';
import * as lcg from './lcg.js';
import * as lcgTheory from './lcg-theory.js';
import * as nets from './nets.js';
import * as quasi from './quasi.js';
import * as randomised from './randomised.js';
import * as streams from './streams.js';

export default [lcg, lcgTheory, knownAnswers, streams, quasi, nets, randomised, discrepancy]
  .flatMap((module): Contract[] => Object.values(module))
  .sort((a, b) => (a.id < b.id ? -1 : 1));
