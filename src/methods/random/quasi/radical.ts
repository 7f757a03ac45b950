/** Sequences that mirror the digits of the index: van der Corput's, Halton's and Faure's. */
import { requireInteger, requireThat } from '../../../numerics/domain.js';
import type { Rng } from '../rng.js';
import {
  BELOW_ONE,
  primes,
  requireDimension,
  requireIndex,
  type PointSequence,
} from './sequence.js';

/** The index's digits in any base, mirrored about the point. `rng` scrambles them. */
export function vanDerCorput(
  { base = 2 }: { base?: number } = {},
  rng?: Rng,
): (index: number) => number {
  requireInteger('base', base, 2);
  requireThat(base <= 2 ** 20, 'base', 'be at most 2^20', base);
  const coordinate = digitalCoordinate(base, 0, rng);
  return (index) => {
    requireIndex(index);
    return coordinate(index);
  };
}

/** A van der Corput sequence in each prime base. Past about 10 dimensions, use it scrambled. */
export function halton({ dimension }: { dimension: number }, rng?: Rng): PointSequence {
  requireDimension(dimension);
  return joined(primes(dimension).map((base) => digitalCoordinate(base, 0, rng)));
}

/** A (0, dimension)-sequence in the least prime base that is at least the dimension. */
export function faure({ dimension }: { dimension: number }, rng?: Rng): PointSequence {
  requireDimension(dimension);
  const [base] = primes(1, dimension);
  return joined(Array.from({ length: dimension }, (_, j) => digitalCoordinate(base, j, rng)));
}

function joined(coordinates: readonly ((index: number) => number)[]): PointSequence {
  return (index) => {
    requireIndex(index);
    return coordinates.map((coordinate) => coordinate(index));
  };
}

/**
 * Multiplies the index's digits by a power of Pascal's matrix modulo the base. With `rng` there
 * follow Matoušek's random triangular matrix and a random digital shift.
 */
function digitalCoordinate(base: number, power: number, rng?: Rng): (index: number) => number {
  let length = 1;
  while (base ** length < 2 ** 32) length++;
  const digit = () => (rng ? Math.floor(rng() * base) : 0);
  let columns = pascalColumns(base, power, length);
  if (rng) {
    const rows = columns.map((_, i) => [...Array.from({ length: i }, digit), unit(base, rng)]);
    columns = columns.map((column) =>
      rows.map((row) => row.reduce((total, entry, k) => total + entry * column[k], 0) % base),
    );
  }
  const digits = Int32Array.from(columns, digit);
  const offset = rng?.() ?? 0;
  const size = base ** length;
  const table = Int32Array.from(columns.flat());
  let last = 0;
  return (index) => {
    // Only the digits that differ from the last index's are applied: usually just one.
    for (let from = last, to = index, k = 0; from !== to; k += length) {
      const [fromRest, toRest] = [Math.floor(from / base), Math.floor(to / base)];
      const change = (to - toRest * base - (from - fromRest * base) + base) % base;
      for (let i = 0; i < length; i++) {
        const total = digits[i] + (change === 1 ? table[k + i] : (change * table[k + i]) % base);
        digits[i] = total < base ? total : total - base;
      }
      from = fromRest;
      to = toRest;
    }
    last = index;
    let mirrored = 0;
    for (let i = 0; i < length; i++) mirrored = mirrored * base + digits[i];
    return Math.min((mirrored + offset) / size, BELOW_ONE);
  };
}

/** Column k holds the coefficients of (x + power)^k. */
function pascalColumns(base: number, power: number, length: number): number[][] {
  const columns = [Array.from({ length }, (_, i) => Number(i === 0))];
  while (columns.length < length) {
    const last = columns[columns.length - 1];
    columns.push(last.map((entry, i) => (power * entry + (i > 0 ? last[i - 1] : 0)) % base));
  }
  return columns;
}

/** A random digit that is coprime to the base, so that multiplying by it permutes the digits. */
function unit(base: number, rng: Rng): number {
  for (;;) {
    const candidate = 1 + Math.floor(rng() * (base - 1));
    let [a, b] = [base, candidate];
    while (b > 0) [a, b] = [b, a % b];
    if (a === 1) return candidate;
  }
}
