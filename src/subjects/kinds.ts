/**
 * JSON does not say whether 1 is a real or an integer, nor whether equal rows are a matrix, but
 * Python and R care. So each argument's kind is learnt from all the contract's cases: an identity
 * covariance must not arrive as integers, and a count must not arrive as 3.0.
 */
import { planCases } from '../engine/cases.js';
import type { Contract } from '../engine/contract.js';
import { isList, isRecord } from '../engine/json.js';
import type { Arguments } from '../engine/subject.js';

/** Paths such as `mean` or `model.rates`. The entries of a list have the path of the list. */
export interface Kinds {
  readonly real: Set<string>;
  /** Lists of lists whose lengths differ. */
  readonly ragged: Set<string>;
  /** An example of each argument that a case fixes. A property supplies the others, often call by call. */
  readonly given: ReadonlyMap<string, unknown>;
}

const known = new WeakMap<Contract, Kinds>();

export function kindsOf(contract: Contract): Kinds {
  if (known.has(contract)) return known.get(contract)!;
  const given = new Map<string, unknown>();
  const kinds: Kinds = { real: new Set(), ragged: new Set(), given };
  for (const { params } of planCases(contract, {
    seed: 0,
    alpha: 1,
    effort: 'quick',
    range: 'usual',
  })) {
    const args: Arguments = contract.arguments?.from(params) ?? params;
    for (const [name, value] of Object.entries(args)) {
      if (!given.has(name) || !isList(value) || value.length > 0) given.set(name, value);
      if (note(kinds, value, name)) kinds.real.add(name);
    }
  }
  known.set(contract, kinds);
  return kinds;
}

/** Records the kinds within a value, and says whether it holds a fraction itself. */
export function note(kinds: Pick<Kinds, 'real' | 'ragged'>, value: unknown, path: string): boolean {
  if (typeof value === 'number') return !Number.isInteger(value);
  if (value instanceof Float64Array) return value.some((x) => !Number.isInteger(x));
  if (isRecord(value)) {
    for (const [name, field] of Object.entries(value)) {
      if (note(kinds, field, `${path}.${name}`)) kinds.real.add(`${path}.${name}`);
    }
  }
  if (!isList(value)) return false;
  let fraction = false;
  for (let i = 0; i < value.length; i++) {
    const item = value[i];
    fraction = note(kinds, item, path) || fraction;
    if (isList(item) && item.length !== (value[0] as unknown[] | null)?.length)
      kinds.ragged.add(path);
  }
  return fraction;
}
