/** Direct methods that update only what changed, and search the busy reactions first. */
import { standardExponential } from '../sampling/ziggurat.js';
import { dependencyGraph, propensity, type Reaction } from './network.js';
import { linearSearch, Weights, type Scheduler, type SchedulerFactory } from './scheduler.js';

interface SearchOrder extends Scheduler {
  /** The reaction at each place of the search, and each reaction's place. */
  readonly order: Int32Array;
  readonly places: Int32Array;
  put(reaction: number, place: number): void;
}

function searchOrder(reactions: readonly Reaction[], counts: Float64Array): SearchOrder {
  const dependents = dependencyGraph(reactions, counts.length);
  const weights = new Weights(reactions.length);
  const order = new Int32Array(reactions.length);
  const places = new Int32Array(reactions.length);
  const put = (reaction: number, place: number) => {
    order[place] = reaction;
    places[reaction] = place;
    weights.set(place, propensity(reactions[reaction], counts));
  };
  return {
    order,
    places,
    put,
    start() {
      weights.clear();
      for (let j = 0; j < order.length; j++) put(j, j);
    },
    nextTime(now, rng) {
      const total = weights.total();
      return total > 0 ? now + standardExponential(rng) / total : Infinity;
    },
    choose: (rng) => order[linearSearch(weights.values, weights.total() * rng())],
    fired(reaction) {
      const changed = dependents[reaction];
      for (let i = 0; i < changed.length; i++) put(changed[i], places[changed[i]]);
    },
  };
}

/**
 * The optimised direct method, which sorts the reactions by how often they have fired. The run so
 * far serves as the pilot run: it sorts again each time that the number of events has doubled.
 */
export const optimisedDirect: SchedulerFactory = (reactions, counts) => {
  const { order, put, start, nextTime, choose, fired } = searchOrder(reactions, counts);
  const firings = new Float64Array(reactions.length);
  let events = 0;
  let due = 0;
  return {
    start(rng) {
      start(rng);
      firings.fill(0);
      events = 0;
      due = 4 * reactions.length;
    },
    nextTime,
    choose,
    fired(reaction, now, rng) {
      fired(reaction, now, rng);
      firings[reaction]++;
      if (++events < due) return;
      due *= 2;
      order.sort((a, b) => firings[b] - firings[a]).forEach(put);
    },
  };
};

/** The sorting direct method, in which a reaction moves up one place whenever it fires. */
export const sortingDirect: SchedulerFactory = (reactions, counts) => {
  const { order, places, put, start, nextTime, choose, fired } = searchOrder(reactions, counts);
  return {
    start,
    nextTime,
    choose,
    fired(reaction, now, rng) {
      fired(reaction, now, rng);
      const place = places[reaction];
      if (place === 0) return;
      put(order[place - 1], place);
      put(reaction, place - 1);
    },
  };
};
