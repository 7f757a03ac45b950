/** What the point processes share. */
import { requireFinite, requireThat } from '../../numerics/domain.js';
import { LONGEST_PATH } from '../markov/path.js';

export function requireNonNegative(name: string, value: number): void {
  requireFinite(name, value);
  requireThat(value >= 0, name, 'not be negative', value);
}

export function requireFewEvents(name: string, mean: number): void {
  requireThat(mean <= LONGEST_PATH, name, `be at most ${LONGEST_PATH} events`, mean);
}

export interface PoissonProcessOptions {
  /** Events per unit of time. */
  readonly rate: number;
  readonly horizon: number;
}

export function requirePoissonProcess({ rate, horizon }: PoissonProcessOptions): void {
  requireNonNegative('rate', rate);
  requireNonNegative('horizon', horizon);
  requireFewEvents('rate × horizon', rate * horizon);
}
