/** Finds how finely floats in [0, 1) are spaced, so that no generator is blamed for its rounding. */
import type { AuditOptions } from '../settings.js';

/** A float u stands for the output floor(u · scale + offset), below `range`. */
export interface Grid {
  readonly range: number;
  /** By default the range. */
  readonly scale?: number;
  readonly offset: number;
  /** Whether values were rounded to the nearest step, so that 1 and 0 are halves of one step. */
  readonly rounded?: boolean;
  readonly notes: readonly string[];
  readonly hints?: readonly string[];
}

/** A grid coarser than a float32's is a flaw unless it is declared. */
const COARSEST = 2 ** 23;
const FINEST = 2 ** 33;
/** More decimals would come close to the generator's own steps, and beat against them. */
const MOST_DECIMALS = 6;

const isMultiple = (value: number, steps: number) =>
  Math.abs(value * steps - Math.round(value * steps)) < 1e-4;

const onGrid = (values: readonly number[], steps: number) =>
  values.every((value) => isMultiple(value, steps));

/**
 * The least m such that all the values are multiples of 1/m. The smallest is k/m for a small k.
 * It is not whole if the generator multiplies by a shortened constant, such as 4.656613e-10.
 */
function commonDenominator(values: readonly number[]): number | undefined {
  for (let steps = 2; steps <= FINEST; steps *= 2) if (onGrid(values, steps)) return steps;
  const least = values.reduce((best, value) => (value > 0 && value < best ? value : best), 1);
  const probe = values.find((value) => value > least) ?? least;
  const fits = (steps: number) => isMultiple(probe, steps) && onGrid(values, steps);
  for (let k = 1; k <= 2 ** 26 && k / least <= FINEST; k++) {
    const steps = k / least;
    if (fits(Math.round(steps))) return Math.round(steps);
    if (steps >= COARSEST && fits(steps)) return steps;
  }
  return undefined;
}

/** Values below 0.1 are left out, since a fixed number of significant digits gives them more. */
function printedDecimals(values: readonly number[]): number | undefined {
  const large = values.filter((value) => value >= 0.1);
  for (let decimals = 1; decimals < 15 && large.length > 0; decimals++) {
    if (large.every((value) => Number(value.toFixed(decimals)) === value)) return decimals;
  }
  return undefined;
}

export function floatGrid(values: readonly number[], printed: boolean, given: AuditOptions): Grid {
  const { bits, modulus } = given;
  const decimals = printed ? printedDecimals(values) : undefined;
  const declared = modulus ?? (bits === undefined ? undefined : 2 ** Math.min(32, bits));
  if (decimals !== undefined && (declared === undefined || declared > 10 ** decimals)) {
    const used = Math.min(decimals, MOST_DECIMALS);
    const notes = [`Values are printed to ${decimals} decimals, of which ${used} are tested.`];
    // Ties must all round the same way, whatever their binary error.
    return { range: 10 ** used, offset: 0.5 + 1e-6, rounded: true, notes };
  }
  if (declared !== undefined) {
    if (decimals !== undefined) return { range: declared, offset: 0.5, rounded: true, notes: [] };
    return { range: declared, offset: modulus === undefined ? 0 : 0.25, notes: [] };
  }

  const whole = {
    range: 2 ** 32,
    offset: 0,
    notes: ['The 32 high bits of each float are tested.'],
  };
  const steps = commonDenominator(values);
  // Some generators return the middle of each step, to avoid 0.
  const centred = steps !== undefined && values.every((u) => Math.round(u * steps) % 2 === 1);
  const scale = steps !== undefined && centred && steps % 2 === 0 ? steps / 2 : steps;
  const range = scale === undefined ? undefined : Math.round(scale);
  if (range !== undefined && range < COARSEST) {
    const hint = `The first values come in steps of 1/${range}. If that is by design, pass --modulus ${range}.`;
    return { ...whole, hints: new Set(values).size > 1 ? [hint] : [] };
  }
  if (values.every((value) => Math.fround(value) === value) && range !== COARSEST) {
    return { range: 2 ** 24, offset: 0, notes: ['Values have single precision.'] };
  }
  if (range === undefined || range > 2 ** 32) return whole;
  const step = Number.isInteger(Math.log2(range)) ? `2^-${Math.log2(range)}` : `1/${range}`;
  return { range, scale, offset: 0.25, notes: [`Values come in steps of ${step}.`] };
}
