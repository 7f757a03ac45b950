import { requireInteger, requirePositive, requireThat } from '../../numerics/domain.js';
import type { Rng } from '../random/rng.js';
import { standardNormal } from '../sampling/ziggurat.js';
import {
  byCost,
  objective,
  requirePoint,
  type Candidate,
  type Cost,
  type Optimum,
  type Point,
} from './objective.js';

const ADAPTATIONS = ['fixed', 'one-fifth', 'self'] as const;

export interface EvolutionOptions {
  readonly cost: Cost;
  readonly x0: Point;
  /** The standard deviation of a mutation in each coordinate, at first. */
  readonly sigma: number;
  readonly generations: number;
  /** μ and λ. Both default to 1. */
  readonly parents?: number;
  readonly offspring?: number;
  /** Whether the parents compete with their offspring, as in (μ+λ). Defaults to true. */
  readonly plus?: boolean;
  /** Rechenberg's 1/5 rule, or log-normal self-adaptation. Defaults to `fixed`. */
  readonly adaptation?: (typeof ADAPTATIONS)[number];
}

interface Individual extends Candidate {
  readonly sigma: number;
}

/** Offspring are normal around the parents' mean. It gives the best parent of the last generation. */
export function evolutionStrategy(
  options: EvolutionOptions,
  rng: Rng,
): Optimum & { readonly sigma: number } {
  const {
    cost,
    x0,
    generations,
    parents = 1,
    offspring = 1,
    plus = true,
    adaptation = 'fixed',
  } = options;
  let { sigma } = options;
  requirePoint('x0', x0);
  requirePositive('sigma', sigma);
  requireInteger('generations', generations, 0);
  requireInteger('parents', parents, 1);
  requireInteger('offspring', offspring, plus ? 1 : parents);
  requireThat(
    ADAPTATIONS.includes(adaptation),
    'adaptation',
    `be one of ${ADAPTATIONS.join(', ')}`,
    adaptation,
  );
  const { at, report } = objective(cost);
  const learning = 1 / Math.sqrt(2 * x0.length);
  const damping = Math.sqrt(x0.length + 1);
  const start = at([...x0]);
  let population: Individual[] = new Array(parents).fill({ x: start.x, cost: start.cost, sigma });
  const average = (of: (one: Individual) => number) =>
    population.reduce((total, one) => total + of(one), 0) / parents;

  for (let generation = 0; generation < generations; generation++) {
    const centre = x0.map((_, i) => average(({ x }) => x[i]));
    const children: Individual[] = [];
    let successes = 0;
    for (let k = 0; k < offspring; k++) {
      // A log-normal factor keeps the step positive, which a normal step added to it would not.
      const own = adaptation === 'self' ? sigma * Math.exp(learning * standardNormal(rng)) : sigma;
      const child = at(centre.map((value) => value + own * standardNormal(rng)));
      successes += Number(child.cost < population[0].cost);
      children.push({ x: child.x, cost: child.cost, sigma: own });
    }
    // The sort is stable, so a child wins a tie and the search can cross a plateau.
    population = (plus ? children.concat(population) : children).sort(byCost).slice(0, parents);
    if (adaptation === 'self') sigma = average((one) => one.sigma);
    if (adaptation === 'one-fifth') sigma *= Math.exp((successes / offspring - 1 / 5) / damping);
  }
  return { sigma, ...report(population[0]) };
}
