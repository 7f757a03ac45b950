import { standardExponential } from '../sampling/ziggurat.js';
import { dependencyGraph, propensity } from './network.js';
import type { SchedulerFactory } from './scheduler.js';

/**
 * Gibson and Bruck's next-reaction method: firing times wait in an indexed heap, and are rescaled
 * when a propensity changes. An event costs the logarithm of the number of reactions.
 */
export const nextReaction: SchedulerFactory = (reactions, counts) => {
  const size = reactions.length;
  const dependents = dependencyGraph(reactions, counts.length);
  const rates = new Float64Array(size);
  // By place in a heap with four children to a node, which halves its depth. Three last places that
  // are never due spare the test for missing children.
  const times = new Float64Array(size + 3);
  const heap = new Int32Array(size);
  const places = new Int32Array(size);

  function move(from: number, to: number): void {
    times[to] = times[from];
    places[(heap[to] = heap[from])] = to;
  }

  function schedule(reaction: number, time: number): void {
    let place = places[reaction];
    for (let parent; place > 0 && times[(parent = (place - 1) >> 2)] > time; place = parent) {
      move(parent, place);
    }
    for (let child; (child = 4 * place + 1) < size; place = child) {
      const left = child + Number(times[child + 1] < times[child]);
      const right = child + 2 + Number(times[child + 3] < times[child + 2]);
      child = left + (right - left) * Number(times[right] < times[left]);
      if (times[child] >= time) break;
      move(child, place);
    }
    times[place] = time;
    heap[place] = reaction;
    places[reaction] = place;
  }

  function draw(reaction: number, now: number, rng: () => number): void {
    const rate = (rates[reaction] = propensity(reactions[reaction], counts));
    schedule(reaction, rate > 0 ? now + standardExponential(rng) / rate : Infinity);
  }

  return {
    start(rng) {
      times.fill(Infinity);
      for (let j = 0; j < size; j++) heap[j] = places[j] = j;
      for (let j = 0; j < size; j++) draw(j, 0, rng);
    },
    nextTime: () => times[0],
    choose: () => heap[0],
    fired(reaction, now, rng) {
      draw(reaction, now, rng);
      const changed = dependents[reaction];
      for (let i = 0; i < changed.length; i++) {
        const other = changed[i];
        if (other === reaction) continue;
        const before = rates[other];
        const left = times[places[other]] - now;
        // A wait that is infinite has nothing to rescale, and one that rounded to 0 no longer does.
        if (!(left > 0 && left < Infinity)) {
          draw(other, now, rng);
          continue;
        }
        const rate = (rates[other] = propensity(reactions[other], counts));
        schedule(other, now + (left * before) / rate);
      }
    },
  };
};
