import {
  defineConfig,
  defineContract,
  defineLaw,
  followsLaw,
  integer,
  real,
  shape,
  uniform,
} from 'stochcheck';
import { backoff, type Retry } from './backoff.js';

const jitter = defineContract({
  id: 'retry.jitter',
  summary: 'A wait that is uniform up to base · 2^attempt, capped at 60.',
  parameters: { attempt: integer({ usual: [0, 12] }), base: real({ usual: [0.1, 2] }) },
  result: shape.number,
  cases: 8,
  size: 20_000,
  properties: followsLaw(({ attempt, base }: Retry) =>
    uniform({ min: 0, max: Math.min(60, base * 2 ** attempt) }),
  ),
  faults: {
    'capped-last': {
      mistake: 'The cap is applied after the jitter, so long waits pile up at 60.',
      property: 'law',
      subject: ({ attempt, base }, rng) => Math.min(60, rng() * base * 2 ** attempt),
    },
  },
});

export default defineConfig({
  checks: [
    { contract: jitter, subject: backoff },
    {
      contract: 'dist.exponential',
      subject: ({ rate }: { rate: number }, rng) => -Math.log(1 - rng()) / rate,
      params: { rate: '0.5..20' },
    },
  ],
  laws: {
    laplace: ({ scale }: { scale: number }) =>
      defineLaw({ density: (x) => Math.exp(-Math.abs(x) / scale) }),
  },
});
