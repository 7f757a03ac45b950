import estimation from './estimation/cases.js';
import type { GoldenCase } from './figure.js';
import markov from './markov/cases.js';
import mcmc from './mcmc/cases.js';
import processes from './processes/cases.js';
import random from './random/cases.js';
import reactions from './reactions/cases.js';
import sampling from './sampling/cases.js';

const natural = new Intl.Collator('en', { numeric: true });

/** Every figure, in the order of the documents. */
export const GOLDEN_CASES: readonly GoldenCase[] = [
  random,
  sampling,
  estimation,
  markov,
  processes,
  mcmc,
  reactions,
]
  .flat()
  .sort(
    (a, b) =>
      natural.compare(a.work, b.work) ||
      natural.compare(a.section.replace(/^\D+ /, ''), b.section.replace(/^\D+ /, '')),
  );
