/** Quantiles of laws that have no formula for them. */
import type { Law } from '../numerics/distribution.js';
import { clamp } from '../numerics/elementary.js';

type Tails = Pick<Law, 'support' | 'cdf' | 'upperTail' | 'logDensity'>;

/**
 * The x at which one tail equals p. Newton's method runs on the log of the tail against the log of
 * the distance to the nearest end, where power-law tails are straight lines. A step that leaves the
 * bracket gives way to bisection.
 */
export function invertTail(law: Tails, side: 'lower' | 'upper', p: number, guess: number): number {
  const [first, last] = law.support;
  const direction = side === 'lower' ? 1 : -1;
  const tailAt = side === 'lower' ? law.cdf : law.upperTail;
  let low = first;
  let high = last;
  let x = guess > low && guess < high ? guess : between(low, high);
  for (let step = 0; step < 300; step++) {
    const tail = tailAt(x);
    const residual = direction * Math.log(tail / p);
    if (Math.abs(residual) < 1e-15) return x;
    if (residual < 0) low = x;
    else high = x;
    const move = -residual * Math.exp(Math.log(tail) - law.logDensity(x));
    if (Math.abs(move) < 1e-14 * Math.abs(x) && Math.abs(residual) < 1e-6) return x + move;
    const end = x - first <= last - x ? first : last;
    const anchor = Number.isFinite(end) ? end : 0;
    const distance = x - anchor;
    let next = distance === 0 ? x + move : anchor + distance * Math.exp(move / distance);
    if (!(next > low && next < high) || step % 8 === 7) next = between(low, high);
    if (!(next > low && next < high)) break;
    x = next;
  }
  // No double is left between the two: the answer underflows, overflows or is one of them.
  return low === first ? low : high;
}

/** A point that splits [low, high] evenly: by value when they are close, else by exponent. */
function between(low: number, high: number): number {
  if (low < 0 && high > 0) return 0;
  if (high <= 0) return -between(-high, -low);
  const from = Math.max(low, Number.MIN_VALUE);
  const to = Math.min(high, Number.MAX_VALUE);
  return to > 4 * from ? Math.sqrt(from) * Math.sqrt(to) : from + (to - from) / 2;
}

/** The least integer in `range` that satisfies a monotone condition, galloping out from `guess`. */
export function leastInteger(
  holds: (k: number) => boolean,
  guess: number,
  [first, last]: readonly [number, number],
): number {
  let high = clamp(Math.round(guess), first, last);
  let low = high - 1;
  for (let stride = 1; high < last && !holds(high); stride *= 2) {
    [low, high] = [high, Math.min(high + stride, last)];
  }
  for (let stride = 1; low >= first && holds(low); stride *= 2) {
    [low, high] = [Math.max(low - stride, first - 1), low];
  }
  for (;;) {
    const middle = low + Math.floor((high - low) / 2);
    if (!(middle > low && middle < high)) return high;
    if (holds(middle)) high = middle;
    else low = middle;
  }
}
