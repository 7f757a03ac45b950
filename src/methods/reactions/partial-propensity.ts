import { standardExponential } from '../sampling/ziggurat.js';
import { dependencyGraph, propensity, type Reaction } from './network.js';
import { linearSearch, Weights, type SchedulerFactory } from './scheduler.js';

/** A propensity with its first reactant's count divided out: C(x, m) = x × C(x - 1, m - 1) / m. */
function partialPropensity(reaction: Reaction, counts: Float64Array): number {
  const { needs, custom } = reaction;
  if (custom || needs.length === 0) return propensity(reaction, counts);
  let value = reaction.rate;
  for (let i = 0; i < needs.length; i++) {
    const { species, amount } = needs[i];
    for (let k = i === 0 ? 1 : 0; k < amount; k++) {
      value *= Math.max(0, counts[species] - k) / (k + 1);
    }
  }
  return value;
}

/**
 * The partial-propensity direct method of Ramaswamy, González-Segredo and Sbalzarini. Reactions
 * are grouped by their first reactant, whose count is factored out, so an event's cost grows with
 * the number of species however densely they react.
 */
export const partialPropensityDirect: SchedulerFactory = (reactions, counts) => {
  // Inflows and custom propensities have nothing to factor out, and form a last group.
  const rest = counts.length;
  const groupOf = reactions.map(({ needs, custom }) =>
    custom ? rest : (needs[0]?.species ?? rest),
  );
  const members = Array.from({ length: rest + 1 }, (): number[] => []);
  const places = groupOf.map((group, j) => members[group].push(j) - 1);
  const partials = members.map(({ length }) => new Weights(length));
  const totals = new Float64Array(rest + 1);
  const remaining = reactions.map((reaction) => ({
    ...reaction,
    needs: reaction.needs.filter(({ amount }, i) => i > 0 || amount > 1),
  }));
  const dependents = dependencyGraph(remaining, counts.length);
  const update = (j: number) =>
    partials[groupOf[j]].set(places[j], partialPropensity(reactions[j], counts));
  let total = 0;
  return {
    start() {
      for (const group of partials) group.clear();
      for (let j = 0; j < reactions.length; j++) update(j);
    },
    nextTime(now, rng) {
      let sum = (totals[rest] = partials[rest].total());
      for (let i = 0; i < rest; i++) sum += totals[i] = counts[i] * partials[i].total();
      total = sum;
      return sum > 0 ? now + standardExponential(rng) / sum : Infinity;
    },
    choose(rng) {
      const group = linearSearch(totals, total * rng());
      return members[group][linearSearch(partials[group].values, partials[group].total() * rng())];
    },
    fired(reaction) {
      const changed = dependents[reaction];
      for (let i = 0; i < changed.length; i++) update(changed[i]);
    },
  };
};
