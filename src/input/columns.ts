import { UsageError } from '../engine/errors.js';
import { preview } from '../engine/json.js';
import type { SampleOptions } from './sample.js';

export interface Column {
  readonly name?: string;
  /** `rows` is a column of row numbers or row names. */
  readonly holds: 'numbers' | 'rows' | 'other';
}

export interface Choice {
  /** Positions counted from 0. Several are read row by row. */
  readonly chosen: readonly number[];
  readonly notes: readonly string[];
}

const LISTED = 12;

export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ');
}

/** The column that `--column` names, or else the only one that could hold the draws. */
export function chooseColumns(columns: readonly Column[], options: SampleOptions): Choice {
  const { column: wanted, name: file } = options;
  const where = (test: (column: Column) => boolean) =>
    columns.flatMap((column, i) => (test(column) ? [i] : []));
  const label = (i: number) => (columns[i].name ? preview(columns[i].name, 40) : String(i + 1));
  const listed = (positions: readonly number[]) =>
    positions.slice(0, LISTED).map(label).join(', ') + (positions.length > LISTED ? ', …' : '');
  const choice = (chosen: readonly number[]): Choice => {
    const among = columns.length > 1 ? ` of ${columns.length}` : '';
    const note =
      chosen.length > 1
        ? `read columns ${listed(chosen)}, row by row`
        : `read column ${label(chosen[0])}${among}`;
    return { chosen, notes: among || columns[0].name ? [note] : [] };
  };
  const numeric = where(({ holds }) => holds === 'numbers');

  if (wanted !== undefined) {
    const exact = where(({ name }) => name === wanted);
    const named =
      exact.length > 0 ? exact : where(({ name }) => !!name && foldName(name) === foldName(wanted));
    if (named.length === 1) return choice(named);
    if (named.length > 1) {
      const positions = named.map((i) => i + 1).join(' or ');
      throw new UsageError(
        `${file} has several columns named "${wanted}"; give --column ${positions}`,
      );
    }
    if (/^\d+$/.test(wanted) && columns[Number(wanted) - 1]) return choice([Number(wanted) - 1]);
    if (wanted === 'all' && numeric.length > 0) return choice(numeric);
    const has = columns.some(({ name }) => name)
      ? `it has ${listed(where(() => true))}`
      : `it has no header, so give a position from 1 to ${columns.length}`;
    throw new UsageError(`${file} has no column "${wanted}"; ${has}`);
  }
  if (numeric.length === 1) return choice(numeric);
  if (columns.length === 1) return choice([0]);
  if (numeric.length === 0) {
    const besides = columns.some(({ holds }) => holds === 'rows')
      ? ', besides its row numbers'
      : '';
    throw new UsageError(
      `${file} has no column of numbers${besides}; choose one with --column, or check --delimiter`,
    );
  }
  throw new UsageError(
    `${file} has ${numeric.length} columns of numbers (${listed(numeric)}); choose one with --column, or pool them with --column all`,
  );
}
