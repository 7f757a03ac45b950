/** Classic puzzles. Each sampler plays one round; pass it to `estimateMean` as `draw`. */
import { requireInteger, requireThat } from '../../numerics/domain.js';
import type { Rng, Sampler } from '../random/rng.js';

export interface BirthdayRoom {
  readonly people: number;
  /** Equally likely. Defaults to 365. */
  readonly days?: number;
}

const below = (count: number, rng: Rng) => Math.floor(count * rng());

function requireRoom(people: number, days: number): void {
  requireInteger('people', people, 0);
  requireInteger('days', days, 1);
}

/** 1 if two of the people share a birthday, else 0. */
export function birthdaySampler({ people, days = 365 }: BirthdayRoom): Sampler {
  requireRoom(people, days);
  return (rng) => {
    // Days are interchangeable, so those already taken may as well be the first ones.
    for (let taken = 1; taken < people; taken++) if (below(days, rng) < taken) return 1;
    return 0;
  };
}

/** The exact chance that two of the people share a birthday. */
export function birthdayProbability({ people, days = 365 }: BirthdayRoom): number {
  requireRoom(people, days);
  if (people > days) return 1;
  let log = 0;
  for (let taken = 1; taken < people && log > -40; taken++) log += Math.log1p(-taken / days);
  return 0 - Math.expm1(log);
}

/** How many guests get their own coat when the coats are handed back at random. Its mean is 1. */
export function coatsSampler({ guests }: { readonly guests: number }): Sampler {
  requireInteger('guests', guests, 1);
  const coats = Uint32Array.from({ length: guests }, (_, i) => i);
  return (rng) => {
    let own = 0;
    for (let guest = 0; guest < guests; guest++) coats[guest] = guest;
    for (let guest = guests - 1; guest >= 0; guest--) {
      const hook = below(guest + 1, rng);
      if (coats[hook] === guest) own++;
      coats[hook] = coats[guest];
    }
    return own;
  };
}

export interface MontyHallGame {
  /** Defaults to 3. */
  readonly doors?: number;
  /** Whether the player moves to a random other closed door once the host has shown one goat. */
  readonly switching: boolean;
}

/** 1 if the player wins the car, else 0. */
export function montyHallSampler({ doors = 3, switching }: MontyHallGame): Sampler {
  requireInteger('doors', doors, 3);
  requireThat(typeof switching === 'boolean', 'switching', 'be true or false', switching);
  const doorExcept = (one: number, other: number, rng: Rng) => {
    let door = below(doors - (one === other ? 1 : 2), rng);
    if (door >= Math.min(one, other)) door++;
    if (one !== other && door >= Math.max(one, other)) door++;
    return door;
  };
  return (rng) => {
    const car = below(doors, rng);
    const first = below(doors, rng);
    const opened = doorExcept(car, first, rng);
    return Number((switching ? doorExcept(first, opened, rng) : first) === car);
  };
}
