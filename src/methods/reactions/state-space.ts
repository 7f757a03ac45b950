import { formatNumber } from '../../numerics/format.js';
import { fire, propensity, toList, type Reaction } from './network.js';

/** The states of a network that have been reached so far, and the jumps out of those explored. */
export class StateSpace {
  readonly states: number[][] = [];
  /** Each state's total propensity, or -1 until it is explored. */
  readonly exits: number[] = [];
  /** State i's jumps are those from first[i] up to last[i]. */
  readonly first: number[] = [];
  readonly last: number[] = [];
  readonly targets: number[] = [];
  readonly rates: number[] = [];
  private readonly indices = new Map<string, number>();
  private readonly reactions: readonly Reaction[];
  private readonly counts: Float64Array;

  constructor(
    reactions: readonly Reaction[],
    initial: readonly number[],
    private readonly maxStates: number,
  ) {
    this.reactions = reactions.filter(({ changes }) => changes.length > 0);
    this.counts = Float64Array.from(initial);
    this.indexOfCounts();
  }

  /** Finds the jumps out of a state, and gives their total rate. */
  explore(state: number): number {
    const { counts } = this;
    let exit = 0;
    this.first[state] = this.targets.length;
    for (const reaction of this.reactions) {
      counts.set(this.states[state]);
      const rate = propensity(reaction, counts);
      if (rate === 0) continue;
      fire(reaction, counts);
      this.targets.push(this.indexOfCounts());
      this.rates.push(rate);
      exit += rate;
    }
    this.last[state] = this.targets.length;
    return (this.exits[state] = exit);
  }

  private indexOfCounts(): number {
    const state = toList(this.counts);
    const key = state.join();
    const known = this.indices.get(key);
    if (known !== undefined) return known;
    // Wide states are fewer, so that the memory that they take has the same bound.
    const most = Math.floor(this.maxStates / Math.max(1, state.length / 16));
    if (this.states.length >= most) {
      throw new RangeError(
        `the master equation needs more than ${formatNumber(most)} states (maxStates): the network explodes or is too large, so simulate it`,
      );
    }
    this.indices.set(key, this.states.length);
    this.exits.push(-1);
    this.first.push(0);
    this.last.push(0);
    return this.states.push(state) - 1;
  }
}
