import { expect, test } from 'vitest';
import * as methods from '../../src/methods/index.js';
import {
  degreeOf,
  irreduciblePolynomial,
  primitivePolynomial,
} from '../../src/methods/random/quasi/polynomials.js';
import known from '../fixtures/generators.json';

const { createRng, faure, halton, l2StarDiscrepancy, niederreiter, sobol, starDiscrepancy } =
  methods;
const FAMILIES = ['additiveRecurrence', 'halton', 'faure', 'niederreiter', 'sobol'];
const first = (count, at) => Array.from({ length: count }, (_, i) => at(i));
const close = (rows) => rows.map((row) => row.map((x) => expect.closeTo(x, 13)));

test('Halton and Sobol points, and the L2 discrepancy, match SciPy', () => {
  expect([1, 7, 999].map(halton({ dimension: 6 }))).toEqual(close(known.halton));
  const at = sobol({ dimension: 2 });
  expect(first(32, (i) => at(i ^ (i >> 1)))).toEqual(known.sobol);
  expect(l2StarDiscrepancy(known.cloud)).toBeCloseTo(known.l2Discrepancy, 12);
});

test("Faure's coordinates are powers of Pascal's matrix", () => {
  const ninths = [
    [0, 0, 0],
    [3, 3, 3],
    [6, 6, 6],
    [1, 4, 7],
    [4, 7, 1],
    [7, 1, 4],
    [2, 8, 5],
  ];
  expect(first(7, faure({ dimension: 3 }))).toEqual(
    close(ninths.map((row) => row.map((x) => x / 9))),
  );
});

test('there are as many polynomials of each degree as theory says', () => {
  const counts = (polynomial, total) => {
    const degrees = first(total, polynomial).map(degreeOf);
    return first(12, (k) => degrees.filter((degree) => degree === k + 1).length);
  };
  expect(counts(primitivePolynomial, 500)).toEqual([1, 1, 2, 2, 6, 6, 18, 16, 48, 60, 176, 144]);
  expect(counts(irreduciblePolynomial, 800)).toEqual([2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335]);
});

test.each([sobol, niederreiter])('%o stratifies each of 2000 distinct coordinates', (family) => {
  const at = family({ dimension: 2000 });
  const points = first(256, at);
  const strata = first(
    2000,
    (j) => new Set(points.map((point) => Math.floor(256 * point[j]))).size,
  );
  expect(new Set(strata)).toEqual(new Set([256]));
  const far = first(8, (k) => at(2 ** (24 + k)));
  expect(new Set(first(2000, (j) => far.map((point) => point[j]).join())).size).toBe(2000);
});

test.each(FAMILIES)('%s gives the same points in any order, up to the last index', (name) => {
  const indices = [0, 1, 2, 5, 80, 81, 2 ** 31, 2 ** 32 - 1];
  const make = () => methods[name]({ dimension: 5 }, createRng(1));
  const forwards = indices.map(make());
  expect(indices.toReversed().map(make()).reverse()).toEqual(forwards);
  expect(forwards.flat().every((x) => x >= 0 && x < 1)).toBe(true);
  expect(() => make()(2 ** 32)).toThrow(/index must be an integer from 0 to 2\^32 - 1/);
  expect(() => methods[name]({ dimension: 0 })).toThrow(
    /dimension must be an integer of at least 1/,
  );
});

// With 64 times the points, the discrepancy of independent ones falls 8-fold, and size^(-2/3) 16-fold.
test.each(FAMILIES)('the discrepancy of %s falls faster than size^(-2/3)', (name) => {
  const [few, many] = [32, 2048].map((size) =>
    starDiscrepancy(first(size, methods[name]({ dimension: 2 }))),
  );
  expect(few / many).toBeGreaterThan(16);
});

test.each(FAMILIES)(
  'the integration error of randomised %s falls faster than size^(-2/3)',
  (name) => {
    const rng = createRng(2);
    const error = (size) => {
      const squares = first(40, () => {
        const points = first(size, methods[name]({ dimension: 3 }, rng));
        const total = points.reduce((sum, [x, y, z]) => sum + Math.exp(x + y + z), 0);
        return (total / size - (Math.E - 1) ** 3) ** 2;
      });
      return Math.sqrt(squares.reduce((a, b) => a + b));
    };
    expect(error(64) / error(4096)).toBeGreaterThan(16);
  },
);

test('a scrambled van der Corput sequence stays stratified in a composite base', () => {
  const values = first(1000, methods.vanDerCorput({ base: 10 }, createRng(3)));
  expect(new Set(values.map((x) => Math.floor(1000 * x))).size).toBe(1000);
});

test('the star discrepancy is least for midpoints, and refuses a hopeless search', () => {
  expect(starDiscrepancy(first(1e5, (i) => [(i + 0.5) / 1e5]))).toBeCloseTo(0.5e-5, 12);
  expect(() => starDiscrepancy(first(500, sobol({ dimension: 8 })))).toThrow(/l2StarDiscrepancy/);
  expect(() => starDiscrepancy([[0.5], [1.5]])).toThrow(
    /points\[1\] must have 1 coordinates in \[0, 1\]/,
  );
});
