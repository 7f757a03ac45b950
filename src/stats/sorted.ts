import { requireThat } from '../numerics/domain.js';

/** An ascending copy of a non-empty sample that holds no NaN. */
export function sorted(data: ArrayLike<number>): Float64Array {
  requireThat(data.length > 0, 'data', 'hold at least one value', 'none');
  const values = new Float64Array(data).sort();
  requireThat(!Number.isNaN(values[values.length - 1]), 'data', 'hold only numbers', NaN);
  return values;
}
