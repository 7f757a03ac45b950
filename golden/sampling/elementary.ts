/** Figures of elementary probability, as sums over the masses of the library's finite laws. */
import { bernoulli, binomial, categorical, uniformInt, type Law } from '../../src/index.js';
import { goldenCases } from '../figure.js';
import figures from './elementary-figures.js';

type Quantity = (outcome: number) => number | boolean;

function expectation(law: Law, of: Quantity): number {
  let total = 0;
  for (let k = law.support[0]; k <= law.support[1]; k++)
    total += Math.exp(law.logDensity(k)) * Number(of(k));
  return total;
}

function conditional(law: Law, event: Quantity, given: Quantity): number {
  return expectation(law, (k) => Number(event(k)) * Number(given(k))) / expectation(law, given);
}

const die = () => uniformInt({ min: 1, max: 6 });

export default goldenCases(figures, {
  'next-coin': { compute: () => uniformInt({ min: 1, max: 4 + 3 + 2 }).upperTail(4 + 3) },
  'red-card': {
    compute() {
      // Hearts come first and diamonds next, each from the ace to the king.
      const deck = uniformInt({ min: 0, max: 51 });
      const events: Quantity[] = [(card) => card === 0, (card) => card % 13 === 12];
      return events.map((event) => conditional(deck, event, (card) => card < 26));
    },
  },
  'die-moments': { compute: () => [die().mean, expectation(die(), (k) => k * k), die().variance] },
  'card-is-12': {
    compute: () =>
      conditional(
        uniformInt({ min: 1, max: 20 }),
        (k) => k === 12,
        (k) => k >= 8,
      ),
  },
  'two-girls': {
    compute: () =>
      conditional(
        binomial({ trials: 2, p: 0.5 }),
        (k) => k === 2,
        (k) => k >= 1,
      ),
  },
  'two-urns': {
    compute() {
      const coin = bernoulli({ p: 0.5 });
      const white: Quantity = (heads) => (heads ? 3 / 7 : 5 / 11);
      return [expectation(coin, white), conditional(coin, (heads) => heads, white)];
    },
  },
  'positive-test': {
    compute: () =>
      conditional(
        bernoulli({ p: 0.005 }),
        (ill) => ill,
        (ill) => (ill ? 0.99 : 0.01),
      ),
  },
  'two-dice': {
    compute: () =>
      [2, 5, 8].map((total) =>
        expectation(die(), (a) => expectation(die(), (b) => a + b === total)),
      ),
  },
  'three-point-law': {
    compute() {
      const law = categorical({ probabilities: [0, 1 / 3, 5 / 12, 1 / 4] });
      return [law.mean, law.variance, expectation(law, (k) => [4, 2, 9][k - 1])];
    },
  },
});
