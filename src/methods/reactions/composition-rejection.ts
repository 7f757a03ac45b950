import { standardExponential } from '../sampling/ziggurat.js';
import { dependencyGraph, propensity } from './network.js';
import type { SchedulerFactory } from './scheduler.js';

/** The reactions whose propensities lie in [ceiling / 2, ceiling). */
interface Bin {
  readonly ceiling: number;
  readonly members: number[];
  total: number;
}

const bits = new DataView(new ArrayBuffer(8));

/** The exponent field of a positive double. */
function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  return bits.getUint16(0) >>> 4;
}

/**
 * Slepoy, Thompson and Plimpton's method: a dyadic bin of propensities by linear search, then one
 * of its members by rejection. An event's cost does not grow with the number of reactions.
 */
export const compositionRejection: SchedulerFactory = (reactions, counts) => {
  const dependents = dependencyGraph(reactions, counts.length);
  const rates = new Float64Array(reactions.length);
  const exponents = new Int32Array(reactions.length);
  const places = new Int32Array(reactions.length);
  const bins = new Array<Bin>(2047);
  /** The bins that this run has used, the largest propensities first. */
  const used: Bin[] = [];
  const opened = new Uint8Array(2047);
  let total = 0;

  function open(exponent: number): void {
    bins[exponent] ??= { ceiling: 2 ** (exponent - 1022), members: [], total: 0 };
    opened[exponent] = 1;
    let place = used.length;
    for (; place > 0 && used[place - 1].ceiling < bins[exponent].ceiling; place--) {
      used[place] = used[place - 1];
    }
    used[place] = bins[exponent];
  }

  function update(reaction: number): void {
    const rate = propensity(reactions[reaction], counts);
    const from = exponents[reaction];
    // Exponent 0 holds 0, and rates below 1e-307, which never fire.
    const to = exponentOf(rate);
    if (from > 0) bins[from].total -= rates[reaction];
    if (from !== to && from > 0) {
      const { members } = bins[from];
      const last = members.pop()!;
      if (last !== reaction) members[(places[last] = places[reaction])] = last;
      if (members.length === 0) bins[from].total = 0;
    }
    if (from !== to && to > 0) {
      if (!opened[to]) open(to);
      places[reaction] = bins[to].members.push(reaction) - 1;
    }
    if (to > 0) bins[to].total += rate;
    rates[reaction] = rate;
    exponents[reaction] = to;
  }

  return {
    start() {
      for (let bin; (bin = used.pop());) {
        while (bin.members.length > 0) exponents[bin.members.pop()!] = 0;
        bin.total = opened[exponentOf(bin.ceiling / 2)] = 0;
      }
      for (let j = 0; j < rates.length; j++) update(j);
    },
    nextTime(now, rng) {
      let sum = 0;
      for (let i = 0; i < used.length; i++) sum += used[i].total;
      total = sum;
      return sum > 0 ? now + standardExponential(rng) / sum : Infinity;
    },
    choose(rng) {
      let chosen = 0;
      for (let i = 0, left = total * rng(); i < used.length && left >= 0; i++) {
        if (used[i].total > 0) chosen = i;
        left -= used[i].total;
      }
      const { members, ceiling } = used[chosen];
      for (;;) {
        const reaction = members[Math.floor(members.length * rng())];
        if (ceiling * rng() < rates[reaction]) return reaction;
      }
    },
    fired(reaction) {
      const changed = dependents[reaction];
      for (let i = 0; i < changed.length; i++) update(changed[i]);
    },
  };
};
