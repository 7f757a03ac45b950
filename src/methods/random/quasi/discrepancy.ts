/** How far the share of points in a box [0, x) can be from its volume: at worst, and on average. */
import { requireThat } from '../../../numerics/domain.js';

type Points = readonly (readonly number[])[];

/** The most corners, times points, that the exact search may visit. It is a few seconds of work. */
const MOST_WORK = 2e9;

function requirePoints(points: Points): number {
  const dimension = points?.[0]?.length;
  requireThat(dimension > 0, 'points', 'be a non-empty list of lists of coordinates', points);
  points.forEach((point, i) => {
    const fits = point.length === dimension && point.every((x) => x >= 0 && x <= 1);
    requireThat(fits, `points[${i}]`, `have ${dimension} coordinates in [0, 1]`, point);
  });
  return dimension;
}

/** The exact star discrepancy. Its cost is about size^dimension / dimension!, so it suits few dimensions. */
export function starDiscrepancy(points: Points): number {
  const dimension = requirePoints(points);
  const size = points.length;
  let work = 10;
  for (let k = 1; k <= dimension; k++) work *= (size + k) / k;
  const rule = `be fewer in ${dimension} dimensions, or go to l2StarDiscrepancy`;
  requireThat(work <= MOST_WORK, 'points', rule, size);

  /** The worst box that keeps some of these points, whose earlier sides give this volume. */
  function worst(inside: Points, axis: number, volume: number, sign: number): number {
    const sorted = inside.toSorted((a, b) => a[axis] - b[axis]);
    let gap = 0;
    for (let kept = 0; kept <= sorted.length; kept++) {
      // An overfull box stops just past its last point, and an underfull one just short of the next.
      const side = sign > 0 ? (sorted[kept - 1]?.[axis] ?? 0) : (sorted[kept]?.[axis] ?? 1);
      const found =
        axis === dimension - 1
          ? sign * (kept / size - volume * side)
          : worst(sorted.slice(0, kept), axis + 1, volume * side, sign);
      gap = Math.max(gap, found);
    }
    return gap;
  }
  return Math.max(worst(points, 0, 1, 1), worst(points, 0, 1, -1));
}

/** The root mean square gap over all boxes, by Warnock's formula, at a cost of size² · dimension. */
export function l2StarDiscrepancy(points: Points): number {
  const dimension = requirePoints(points);
  const size = points.length;
  let total = 0;
  for (let i = 0; i < size; i++) {
    let row = -2 * size * points[i].reduce((product, x) => (product * (1 - x * x)) / 2, 1);
    for (let j = 0; j < size; j++) {
      let shared = 1;
      for (let k = 0; k < dimension; k++) shared *= 1 - Math.max(points[i][k], points[j][k]);
      row += shared;
    }
    total += row + size * 3 ** -dimension;
  }
  return Math.sqrt(Math.max(total, 0)) / size;
}
