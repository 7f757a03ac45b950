/** The Dormand-Prince pair of orders 5 and 4, known as RK45. It is not for stiff equations. */
import { requireInteger, requireThat } from './domain.js';
import { clamp } from './elementary.js';
import { formatNumber } from './format.js';

const NODES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];

/** The last row gives the fifth-order result, so its slope also begins the next step. */
const STAGES = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];

/** The fifth-order weights less the fourth-order ones. */
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

export interface OdeOptions {
  readonly derivative: (y: readonly number[], t: number) => readonly number[];
  /** At t = 0. */
  readonly initial: readonly number[];
  /** Ascending, from 0 on. */
  readonly times: readonly number[];
  /** The error allowed in a step, relative to each component. Defaults to 1e-10. */
  readonly tolerance?: number;
  /** Defaults to a million. */
  readonly maxSteps?: number;
}

/** A component below this share of the largest is held to the error allowed at that share. */
const SMALL = 1e-6;

/** The solution at each of the times. */
export function solveOde({
  derivative,
  initial,
  times,
  tolerance = 1e-10,
  maxSteps = 1e6,
}: OdeOptions): number[][] {
  requireThat(
    tolerance >= 1e-14 && tolerance <= 0.1,
    'tolerance',
    'lie in [1e-14, 0.1]',
    tolerance,
  );
  requireInteger('maxSteps', maxSteps, 1);
  let y = [...initial];
  const slopes = [derivative(y, 0)];
  let [t, steps, proposed] = [0, 0, Infinity];
  const blend = (weights: readonly number[], i: number) =>
    weights.reduce((total, weight, stage) => total + weight * slopes[stage][i], 0);

  return ascendingTimes(times).map((end) => {
    while (t < end) {
      const h = Math.min(proposed, end - t);
      if (t + h === t) {
        throw new RangeError(
          `the solution explodes, or stops being defined, at time ${formatNumber(t)}`,
        );
      }
      if (++steps > maxSteps) {
        throw new RangeError(
          `the solver reached maxSteps (${formatNumber(maxSteps)}) at time ${formatNumber(t)}: the equations are stiff, or the time is too long`,
        );
      }
      let next = y;
      for (let stage = 1; stage < NODES.length; stage++) {
        next = y.map((value, i) => value + h * blend(STAGES[stage], i));
        slopes[stage] = derivative(next, t + NODES[stage] * h);
      }
      const sizes = next.map((value, i) => Math.max(Math.abs(value), Math.abs(y[i])));
      const floor = SMALL * sizes.reduce((a, b) => Math.max(a, b), 1e-290);
      const error = sizes.reduce(
        (worst, size, i) =>
          Math.max(worst, Math.abs(h * blend(ERROR, i)) / (tolerance * Math.max(size, floor))),
        0,
      );
      const accepted = error <= 1 && floor < Infinity;
      const factor = accepted || error > 1 ? clamp(0.9 * error ** -0.2, 0.2, 5) : 0.2;
      // A step that was cut short to land on a time says little about the next one.
      proposed = accepted && h < proposed && proposed < Infinity ? proposed : h * factor;
      if (accepted) [t, y, slopes[0]] = [h === end - t ? end : t + h, next, slopes[6]];
    }
    return [...y];
  });
}

export function requireTime(name: string, time: number): void {
  requireThat(Number.isFinite(time) && time >= 0, name, 'be finite and at least 0', time);
}

/** A checked copy of the times at which a solution is wanted. */
export function ascendingTimes(times: readonly number[]): number[] {
  requireThat(times?.length > 0, 'times', 'be a non-empty list', times);
  return Array.from(times, (time, i) => {
    requireTime(`times[${i}]`, time);
    requireThat(
      i === 0 || time >= times[i - 1],
      `times[${i}]`,
      `be at least ${times[i - 1]}`,
      time,
    );
    return time;
  });
}
