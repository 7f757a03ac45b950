import type { Figure } from '../figure.js';

export const figures = {
  'two-peaks-constant': {
    work: 'mirzaei',
    section: 'Example 8.1',
    what: 'the integral of the unnormalised target with two peaks',
    value: 20216.335877351954,
    status: 'agrees',
    printed: '20216.335877',
  },
  'two-peaks-mean': {
    work: 'mirzaei',
    section: 'Example 8.1',
    what: 'the mean of the first coordinate under that target',
    value: 1.8599657255985627,
    status: 'agrees',
    printed: '1.85997',
  },
  'two-peaks-product': {
    work: 'mirzaei',
    section: 'Exercise 9.17',
    what: 'the mean of the product of the coordinates under the target with two peaks',
    value: 1.1315801312261276,
    status: 'derived',
  },
  'recovery-rate': {
    work: 'mirzaei',
    section: 'Example 8.2',
    what: 'the posterior mean of the recovery rate',
    value: 0.15,
    status: 'sampled',
    printed: '0.1489 +/- 0.0009',
    run: '9,000 Metropolis draws',
    note: 'The printed interval takes correlated draws as independent, and does not hold the true mean.',
  },
  'two-recovery-rates': {
    work: 'mirzaei',
    section: 'Exercise 9.18',
    what: 'the posterior means of the recovery rates of two groups',
    value: [0.15, 0.10526315789473684],
    status: 'derived',
  },
  'portfolio-loss': {
    work: 'mirzaei',
    section: 'Example 8.3',
    what: 'the posterior chance that the portfolio loses a tenth in half a year',
    value: 0.010850313341245659,
    status: 'sampled',
    printed: 'about 0.01',
    run: '1,000 paths for each of 8,000 draws',
    note: 'The value is for the target as printed, which lacks the Jacobian of its prior on σ².',
  },
} satisfies Record<string, Figure>;
