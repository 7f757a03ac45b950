import { expect, test } from 'vitest';
import {
  beta,
  binomial,
  cauchy,
  defineLaw,
  gamma,
  geometric,
  normal,
  poisson,
  uniform,
} from '../../src/index.js';

const factorial = (k) => (k < 2 ? 1 : k * factorial(k - 1));
const positive = [0, Infinity];

test.each([
  [normal({ mean: 0, sd: 1 }), { density: (x) => 7 * Math.exp((-x * x) / 2) }],
  [normal({ mean: 1000, sd: 1 }), { density: (x) => Math.exp(-((x - 1000) ** 2) / 2) }],
  [normal({ mean: -1e6, sd: 0.5 }), { logDensity: (x) => 5000 - 2 * (x + 1e6) ** 2 }],
  [cauchy({ location: 0, scale: 1 }), { density: (x) => 1 / (1 + x * x) }],
  [gamma({ shape: 3, rate: 1 }), { density: (x) => x * x * Math.exp(-x), support: positive }],
  [gamma({ shape: 0.1, rate: 1 }), { density: (x) => x ** -0.9 * Math.exp(-x), support: positive }],
  [beta({ alpha: 0.5, beta: 0.5 }), { density: (x) => (x * (1 - x)) ** -0.5, support: [0, 1] }],
  [uniform({ min: 0.3, max: 2.7 }), { density: (x) => Number(x > 0.3 && x < 2.7) }],
  [cauchy({ location: 0, scale: 1 }), { cdf: (x) => 0.5 + Math.atan(x) / Math.PI }],
  [beta({ alpha: 2, beta: 1 }), { cdf: (x) => x * x, support: [0, 1] }],
  [geometric({ p: 0.2 }), { cdf: (k) => 1 - 0.8 ** k, support: [1, Infinity], discrete: true }],
  [poisson({ rate: 40 }), { pmf: (k) => (40 ** k * Math.exp(-40)) / factorial(k) }],
  [
    binomial({ trials: 9, p: 0.5 }),
    { density: (k) => 1 / factorial(k) / factorial(9 - k), support: [0, 9], discrete: true },
  ],
])('definition %# gives $name', (exact, definition) => {
  const law = defineLaw(definition);
  expect(law.discrete).toBe(exact.discrete);
  for (const p of [1e-4, 0.01, 0.3, 0.6, 0.99, 0.9999]) {
    const x = exact.quantile(p);
    expect(law.cdf(x)).toBeCloseTo(exact.cdf(x), 6);
    expect(law.upperTail(x)).toBeCloseTo(exact.upperTail(x), 6);
    expect(exact.cdf(law.quantile(p))).toBeCloseTo(exact.cdf(x), 6);
    expect(law.logDensity(x)).toBeCloseTo(exact.logDensity(x), 3);
  }
  if (!definition.cdf)
    expect(law.variance).toEqual(
      Number.isFinite(exact.variance) ? expect.closeTo(exact.variance, 5) : NaN,
    );
});

test.each([
  [{}, 'a law must be given by one function'],
  [{ cdf: (x) => x * x }, 'lie in [0, 1] throughout the support'],
  [{ cdf: (x) => Math.exp(-x), support: positive }, 'cdf must never fall'],
  [{ cdf: (x) => x / 2, support: [0, 1] }, 'cdf must rise to 1'],
  [{ pmf: () => 0.1, support: [1, 6] }, 'pmf must sum to 1'],
  [{ density: (x) => x }, 'be finite and not negative'],
  [{ density: (x) => 1 / x, support: [1, Infinity] }, 'have a finite integral'],
  [{ density: (x) => Math.exp(-((x - 1e9) ** 2)) }, 'give a support close around it'],
  [{ density: () => 1, support: [1, 0] }, 'support must be two ascending numbers'],
])('what is no law is refused: %#', (definition, message) => {
  expect(() => defineLaw(definition)).toThrow(message);
});
