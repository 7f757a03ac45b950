import { violation, type Property } from '../../src/index.js';
import { formatCount, formatPair } from '../../src/numerics/format.js';
import type { Range } from '../../src/engine/parameters/parameter.js';

export type Exact = number | readonly Exact[] | { readonly [field: string]: Exact };

export interface ExactOptions<P> {
  readonly name: string;
  readonly claim: string;
  /** Computed by another route than the reference takes. */
  readonly truth: (params: P) => Exact;
  /** The rounding or iteration error allowed in a number whose true value is `exact`. */
  readonly tolerance: (exact: number, range: Range) => number;
}

/** Room for single precision, and for an iteration that stops a little early. */
export const closeEnough = (exact: number): number => 1e-5 * Math.max(1, Math.abs(exact));

/** In the extreme ranges, small numbers must have their leading digits too. */
export const everyDigit = (exact: number, range: Range): number =>
  range === 'usual' ? closeEnough(exact) : 1e-6 * Math.abs(exact) + (exact === 0 ? 1e-12 : 1e-300);

/** The property of a computation with one right answer. */
export function equalsExactly<P, R, A = P>(options: ExactOptions<P>): Property<P, R, A> {
  const { name, claim, truth, tolerance } = options;
  return {
    name,
    claim,
    deterministic: true,
    async check({ params, range, call }) {
      const [result] = await call({ count: 1 });
      const found = difference(truth(params), result as Exact, 'result', (x) =>
        tolerance(x, range),
      );
      return found ? [violation('value', ...found)] : [];
    },
  };
}

function difference(
  exact: Exact,
  seen: Exact,
  where: string,
  tolerance: (exact: number) => number,
): [expected: string, observed: string] | undefined {
  if (typeof exact === 'number') {
    if (Math.abs((seen as number) - exact) <= tolerance(exact)) return undefined;
    const [expected, observed] = formatPair(exact, seen as number);
    return [`${where} = ${expected}`, observed];
  }
  const listed = Array.isArray(exact);
  const { length } = seen as readonly Exact[];
  if (listed && length !== exact.length) {
    return [`${formatCount(exact.length, 'value')} in ${where}`, String(length)];
  }
  for (const [key, part] of Object.entries(exact)) {
    const inside = listed ? `${where}[${key}]` : `${where}.${key}`;
    const found = difference(part, (seen as Record<string, Exact>)[key], inside, tolerance);
    if (found) return found;
  }
  return undefined;
}
