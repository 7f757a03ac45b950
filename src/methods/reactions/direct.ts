/** Gillespie's two methods, which work out every propensity at every event. */
import { standardExponential } from '../sampling/ziggurat.js';
import { propensity } from './network.js';
import { linearSearch, type SchedulerFactory } from './scheduler.js';

/** Two uniforms per event, both by inversion: the first for the wait, the second for the reaction. */
export const direct: SchedulerFactory = (reactions, counts) => {
  const weights = new Float64Array(reactions.length);
  let total = 0;
  return {
    start() {},
    nextTime(now, rng) {
      let sum = 0;
      for (let j = 0; j < weights.length; j++) sum += weights[j] = propensity(reactions[j], counts);
      total = sum;
      return sum > 0 ? now - Math.log(1 - rng()) / sum : Infinity;
    },
    choose: (rng) => linearSearch(weights, total * rng()),
    fired() {},
  };
};

/** Each reaction draws a wait of its own, and the shortest wins. */
export const firstReaction: SchedulerFactory = (reactions, counts) => {
  let winner = 0;
  return {
    start() {},
    nextTime(now, rng) {
      let shortest = Infinity;
      for (let j = 0; j < reactions.length; j++) {
        const rate = propensity(reactions[j], counts);
        const wait = rate > 0 ? standardExponential(rng) / rate : Infinity;
        if (wait < shortest) {
          shortest = wait;
          winner = j;
        }
      }
      return now + shortest;
    },
    choose: () => winner,
    fired() {},
  };
};
