import { createRng } from '../default-rng.js';
import type { Rng } from '../rng.js';
import { binarySequence, BITS } from './binary.js';
import { degreeOf, primitivePolynomial } from './polynomials.js';
import type { PointSequence } from './sequence.js';
import { SOBOL_CHOICES } from './sobol-choices.js';

/** Sobol's sequence in its natural order, from the origin. Use a power of 2 of its points. */
export function sobol({ dimension }: { dimension: number }, rng?: Rng): PointSequence {
  return binarySequence(
    dimension,
    (j) => (known[j] ??= directionNumbers(j, SOBOL_CHOICES[j] ?? 0)),
    rng,
  );
}

const known: Int32Array[] = [];

/**
 * The recurrence of the coordinate's polynomial extends its initial numbers. Those are free, as long
 * as the k-th is odd and below 2^k; `choice` names the stream that they are drawn from.
 */
export function directionNumbers(coordinate: number, choice: number): Int32Array {
  const columns = Int32Array.from({ length: BITS }, (_, k) => 1 << (BITS - 1 - k));
  if (coordinate === 0) return columns;
  const polynomial = primitivePolynomial(coordinate - 1);
  const degree = degreeOf(polynomial);
  const rng = createRng(choice, 'sobol', coordinate);
  for (let k = 0; k < degree; k++) columns[k] *= 2 * Math.floor(rng() * 2 ** k) + 1;
  for (let k = degree; k < BITS; k++) {
    columns[k] = columns[k - degree] >>> degree;
    for (let back = 1; back <= degree; back++) {
      if ((polynomial >> (degree - back)) & 1) columns[k] ^= columns[k - back];
    }
  }
  return columns;
}
