import { expect, test } from 'vitest';
import 'stochcheck/vitest';
import {
  exponential,
  hasCoverage,
  keepsTarget,
  normal,
  hasStrongOrder,
  type Rng,
} from 'stochcheck';
import { estimateMean } from 'stochcheck/methods';

test('waiting times are exponential', async () => {
  await expect(() => -Math.log(1 - Math.random()) / 2).toFollow(exponential({ rate: 2 }));
});

test('the interval for pi holds it 95% of the time', async () => {
  const draw = (rng: Rng) => 4 * Math.sqrt(1 - rng() ** 2);
  const estimate = (_: unknown, rng: Rng) => estimateMean({ draw, samples: 200, level: 0.95 }, rng);
  await expect(estimate).toHave(hasCoverage({ truth: Math.PI, level: 0.95 }));
});

test('the Metropolis step keeps its target', async () => {
  const step = ({ x }: { x: number }, rng: Rng) => {
    const y = x + 4 * (rng() - 0.5);
    return rng() < Math.exp((x * x - y * y) / 2) ? y : x;
  };
  await expect(step).toHave(keepsTarget({ target: normal({ mean: 0, sd: 1 }) }), { size: 50_000 });
});

type Coefficient = (x: number, t: number) => number;
type Equation = {
  drift: Coefficient;
  diffusion: Coefficient;
  x0: number;
  dt: number;
  dW: number[];
};

test('the Euler-Maruyama scheme has strong order 1/2, and not 1', async () => {
  const solve = ({ drift, diffusion, x0, dt, dW }: Equation) =>
    dW.reduce((x, noise, i) => x + drift(x, i * dt) * dt + diffusion(x, i * dt) * noise, x0);
  await expect(solve).toHave(hasStrongOrder({ order: 0.5 }), { size: 512 });
  await expect(solve).not.toHave(hasStrongOrder({ order: 1 }), { size: 512 });
});
