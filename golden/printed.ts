/** Compares a document's printed figure with the true one. */
import { formatNumber } from '../src/numerics/format.js';
import { flatten, type GoldenCase } from './figure.js';

/** Whether each printed number is right to one unit in its last place. Fractions must be exact. */
export function printedAgrees(printed: string, values: readonly number[]): boolean {
  const words = printed.split(' ');
  return (
    words.length === values.length &&
    words.every((word, i) => {
      const [top, bottom = 1] = word.split('/').map(Number);
      const [, decimals, exponent = '0'] = /\.(\d+)(?:e(.+))?$/.exec(word) ?? [];
      const unit = decimals ? 10 ** (Number(exponent) - decimals.length) : 1e-9;
      return Math.abs(top / bottom - values[i]) <= unit;
    })
  );
}

/** How far a sampled figure lies from the truth, at the worst of its numbers. */
export function printedDistance({
  printed = '',
  value,
  printedValues,
  printedErrors,
}: GoldenCase): string {
  const words = printed.split(' ').map(Number);
  const gaps = flatten(value).map((exact, i) => Math.abs((printedValues ?? words)[i] - exact));
  const distance = `the printed figure is off by ${formatNumber(Math.max(...gaps), 2)}`;
  if (!printedErrors) return distance;
  const errors = Math.max(...gaps.map((gap, i) => gap / printedErrors[i]));
  return `${distance}, ${formatNumber(errors, 2)} of its run's standard errors`;
}
