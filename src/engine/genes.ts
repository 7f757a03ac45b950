/**
 * The only use of fast-check. It draws and shrinks plain integers and lists of them, the genes,
 * and a space turns those into values. Drawing integers on a grid avoids `fc.double`, which puts
 * nearly all its draws next to zero.
 */
import fc from 'fast-check';

export interface Space<T> {
  /** @internal */
  readonly arbitrary: fc.Arbitrary<unknown>;
  express(genes: unknown): T;
}

/** A value, with the simpler values that it shrinks to. */
export interface Point<T> {
  readonly value: T;
  simpler(): Iterable<Point<T>>;
}

/** Integers from `min` to `max`, which shrink towards 0. */
export function integerSpace(min: number, max: number): Space<number> {
  return { arbitrary: fc.integer({ min, max }), express: (genes) => genes as number };
}

export function tupleSpace<T>(parts: readonly Space<T>[]): Space<T[]> {
  return {
    arbitrary: fc.tuple(...parts.map((part) => part.arbitrary)),
    express: (genes) => parts.map((part, i) => part.express((genes as unknown[])[i])),
  };
}

export function listSpace<T>(element: Space<T>, minLength: number, maxLength: number): Space<T[]> {
  return {
    arbitrary: fc.array(element.arbitrary, { minLength, maxLength, size: 'max' }),
    express: (genes) => (genes as unknown[]).map((item) => element.express(item)),
  };
}

export function mapSpace<T, U>(space: Space<T>, change: (value: T) => U): Space<U> {
  return { arbitrary: space.arbitrary, express: (genes) => change(space.express(genes)) };
}

export function samplePoints<T>(space: Space<T>, seed: number, count: number): Point<T>[] {
  return fc
    .sample(space.arbitrary, { seed: seed % 2 ** 31, numRuns: count, unbiased: true })
    .map((genes) => pointAt(space, genes));
}

export function pointAt<T>(space: Space<T>, genes: unknown, context?: unknown): Point<T> {
  return {
    value: space.express(genes),
    *simpler() {
      for (const next of space.arbitrary.shrink(genes, context)) {
        yield pointAt(space, next.value, next.context);
      }
    },
  };
}

export function fixedPoint<T>(value: T): Point<T> {
  return { value, simpler: () => [] };
}
