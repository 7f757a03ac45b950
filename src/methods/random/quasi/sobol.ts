import { createRng } from '../default-rng.js';
import type { Rng } from '../rng.js';
import { binarySequence, BITS } from './binary.js';
import { degreeOf, primitivePolynomial } from './polynomials.js';
import type { PointSequence } from './sequence.js';

/** Sobol's sequence in its natural order, from the origin. Use a power of 2 of its points. */
export function sobol({ dimension }: { dimension: number }, rng?: Rng): PointSequence {
  return binarySequence(dimension, (j) => (known[j] ??= directionNumbers(j)), rng);
}

const known: Int32Array[] = [Int32Array.from({ length: BITS }, (_, k) => 1 << (BITS - 1 - k))];

function directionNumbers(coordinate: number): Int32Array {
  return sobolColumns(primitivePolynomial(coordinate - 1), createRng(0, 'sobol', coordinate));
}

/** Draws the free initial numbers, the k-th odd and below 2^k, and extends them by the recurrence. */
function sobolColumns(polynomial: number, rng: Rng): Int32Array {
  const degree = degreeOf(polynomial);
  const columns = new Int32Array(BITS);
  for (let k = 0; k < BITS; k++) {
    if (k < degree) {
      columns[k] = (2 * Math.floor(rng() * 2 ** k) + 1) << (BITS - 1 - k);
      continue;
    }
    columns[k] = columns[k - degree] >>> degree;
    for (let back = 1; back <= degree; back++) {
      if ((polynomial >> (degree - back)) & 1) columns[k] ^= columns[k - back];
    }
  }
  return columns;
}
