/** The block of doubles that follows a request, since numbers are slow to write and read as text. */
import { isList } from '../engine/json.js';

export function isNumbers(value: unknown): value is ArrayLike<number> {
  if (value instanceof Float64Array) return true;
  return isList(value) && Array.prototype.every.call(value, (item) => typeof item === 'number');
}

export class Doubles {
  length = 0;
  private readonly parts: ArrayLike<number>[] = [];

  /** Appends the rows, and gives the position of their first number. */
  add(rows: readonly ArrayLike<number>[]): number {
    const start = this.length;
    for (const row of rows) {
      this.parts.push(row);
      this.length += row.length;
    }
    return start;
  }

  bytes(): Uint8Array {
    const all = new Float64Array(this.length);
    this.parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
    return new Uint8Array(all.buffer);
  }
}
