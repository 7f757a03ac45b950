import { sum } from '../../numerics/elementary.js';
import type { Rng } from '../random/rng.js';
import type { Reaction } from './network.js';

/** Decides which reaction fires when. The exact methods differ in nothing else. */
export interface Scheduler {
  /** Begins a run at time 0, and forgets earlier ones. */
  start(rng: Rng): void;
  /** When the next reaction fires, or Infinity if none can. */
  nextTime(now: number, rng: Rng): number;
  choose(rng: Rng): number;
  /** The counts have just been changed by this reaction. */
  fired(reaction: number, now: number, rng: Rng): void;
}

/** `counts` is the live state, which a scheduler only reads. */
export type SchedulerFactory = (reactions: readonly Reaction[], counts: Float64Array) => Scheduler;

/** Where the running sum of the weights passes `target`. Rounding never picks a weight of 0. */
export function linearSearch(weights: Float64Array, target: number): number {
  let left = target;
  for (let i = 0; i < weights.length; i++) if ((left -= weights[i]) < 0) return i;
  return weights.findLastIndex((weight) => weight > 0);
}

/**
 * Weights with a total that follows their changes. It is added up afresh whenever rounding could
 * matter, so a slow reaction is not lost behind a fast one, and a dead network totals exactly 0.
 */
export class Weights {
  readonly values: Float64Array;
  private running = 0;
  /** The sum of the totals since the last fresh one, which bounds the rounding error. */
  private wear = 0;

  constructor(length: number) {
    this.values = new Float64Array(length);
  }

  clear(): void {
    this.values.fill(0);
    this.running = this.wear = 0;
  }

  set(index: number, value: number): void {
    this.wear += this.running + value;
    this.running += value - this.values[index];
    this.values[index] = value;
  }

  total(): number {
    if (this.wear > 1e5 * this.running) {
      this.running = sum(this.values);
      this.wear = 0;
    }
    return this.running;
  }
}
