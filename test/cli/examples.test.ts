import { expect, test } from 'vitest';
import { report } from '../support/cli.js';

const check = (contract, target, ...flags) =>
  report(['check', contract, `examples/${target}`, '--seed', '1', ...flags]);

test.each(['normal', 'gamma', 'poisson'])("d3-random's %s passes", async (name) => {
  expect((await check(`dist.${name}`, `libraries/d3-random.mjs#${name}`)).verdict).toBe('pass');
});

test("the old jStat's Poisson sampler is shrunk to where exp(-rate) underflows", async () => {
  const { code, result } = await check('dist.poisson', 'libraries/jstat.mjs#old', '--extreme');
  expect(code).toBe(1);
  expect(result.counterexample.rate).toBeGreaterThan(720);
  expect(result.counterexample.rate).toBeLessThan(780);
  expect(result.failure.resembles).toContain('underflows');
});

test("the current jStat's fails only at huge rates", async () => {
  const { code, result } = await check('dist.poisson', 'libraries/jstat.mjs#current', '--extreme');
  expect(code).toBe(1);
  expect(result.counterexample.rate).toBeGreaterThan(1e9);
});

test('a failure gives plain parameters and the likely mistake', async () => {
  const { result } = await check('dist.normal', 'normal-with-a-bug.mjs');
  expect(result.counterexample).toEqual({ mean: 0, sd: 2 });
  expect(result.failure.resembles).toContain('variance');
});
