import type { Point, Space } from '../genes.js';
import type { Json } from '../json.js';

/** `usual`: what a correct textbook algorithm handles. `extreme`: what a library should. */
export type Range = 'usual' | 'extreme';

/**
 * One parameter of a contract. Its values are stored as JSON, so a case can be printed, pinned
 * with `--param` and replayed; `realise` turns a stored value into what the contract sees.
 */
export interface Parameter<T = unknown> {
  /** Its values in words, such as "0.01..100". */
  describe(range: Range): string;
  /** The value to prefer in a counterexample. */
  readonly simplest: Json;
  /** Values that are always tried, the easiest to read first. */
  special(range: Range): readonly Json[];
  /** What is wrong with a stored value, completing "x …", or undefined if nothing is. */
  problem(stored: Json, range: Range): string | undefined;
  realise(stored: Json): T;
  /** @internal */
  space(range: Range): Space<Json>;
  /** @internal The shrinkable point nearest to a stored value. */
  locate?(stored: Json, range: Range): Point<Json>;
  /** @internal */
  narrow?(min: number, max: number): Parameter<T>;
}

export type Parameters = Readonly<Record<string, Parameter>>;

/** The values that a record of parameters takes. */
export type Values<P extends Parameters> = {
  readonly [K in keyof P]: P[K] extends Parameter<infer T> ? T : never;
};
