// A short seeded slice of `npm run calibrate` and `npm run power`.
import { expect, test } from 'vitest';
import { problems, record } from '../scripts/measure/rejections.js';
import { createRng } from '../src/index.js';
import { run } from './support/cli.js';

const script = (name, words) =>
  run(process.execPath, [
    '--import',
    'tsx',
    `scripts/${name}.ts`,
    ...words.split(' '),
    '--seed',
    '1',
    '--jobs',
    '1',
  ]);

test.each([
  'tests stats scalar.poisson-sparse --runs 2000',
  'contracts dist.beta estimator.integral markov.path mcmc.step sde.milstein reaction.ssa --runs 4',
])('calibrate %s', async (words) => {
  const { code, stdout } = await script('calibrate', words);
  expect(stdout).toMatch(/^ok .* p-values/);
  expect(code, stdout).toBe(0);
});

test('calibration notices p-values that are half what they should be', () => {
  const [ledger, rng] = [new Map(), createRng(1)];
  for (let i = 0; i < 5000; i++) record(ledger, 'sloppy', { pValue: rng() / 2 });
  expect(problems(ledger)[0]).toMatch(/^sloppy: \d+ of 5000 at level 0.05/);
});

test('power reports the catalogue beside the usual practice', async () => {
  const { code, stdout } = await script('power', 'dist.normal/radius-reused --runs 2');
  expect(stdout).toContain('faults  dist.normal/radius-reused: 2 of 2');
  expect(stdout).toContain('KS misses, tolerance misses');
  expect(code).toBe(0);
});
