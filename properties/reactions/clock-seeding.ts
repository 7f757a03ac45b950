import { createRng, prepared, type Fault, type Sampler } from '../../src/index.js';

export function seededByTheClock<A, R>(sampler: (args: A) => Sampler<R>): Fault<A, R> {
  return {
    mistake:
      'Each run is seeded from a coarse clock, so runs that follow each other quickly are identical.',
    property: 'independence',
    subject: prepared((args) => {
      const run = sampler(args);
      let [calls, tick] = [0, 0];
      return (rng) =>
        run(createRng(calls++ % 3 === 0 ? (tick = Math.floor(2 ** 32 * rng())) : tick));
    }),
  };
}
