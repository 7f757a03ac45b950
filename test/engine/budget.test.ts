import { expect, test } from 'vitest';
import { confirm } from '../../src/engine/budget.js';
import { check, createRng, defineContract, evidence, real, shape } from '../../src/index.js';
import { binomialTest } from '../../src/stats/index.js';

test('one sample never convicts, however extreme', async () => {
  expect(await confirm({ pValue: 0 }, 1e-6, async () => ({ pValue: 0.5 }))).toBeUndefined();
  expect(await confirm({ pValue: 0 }, 1e-6, async () => ({ pValue: 0 }))).toEqual({ pValue: 0 });
});

test('uniform p-values are rejected within the share', async () => {
  const rng = createRng(3);
  const [trials, share] = [1e6, 4e-5];
  let hits = 0;
  for (let i = 0; i < trials; i++) {
    // Conditioning on a suspicious first look, of chance 0.005, makes the rate measurable.
    if (await confirm({ pValue: 0.005 }, share, async () => ({ pValue: rng() }))) hits++;
  }
  expect(binomialTest({ hits, trials, low: 0, high: share / 0.005 / 2 }).pValue).toBeGreaterThan(
    1e-6,
  );
});

test('every look is at a fresh sample', async () => {
  const firstDraws = [];
  const contract = defineContract({
    id: 'test.fresh',
    summary: '',
    parameters: { x: real({ usual: [0, 1] }) },
    result: shape.number,
    cases: 4,
    size: 8,
    properties: [
      {
        name: 'always suspicious',
        claim: '',
        async check(trial) {
          firstDraws.push((await trial.draws())[0]);
          return [
            evidence({
              test: 't',
              pValue: 0.001,
              z: 3,
              describe: () => ({ expected: '', observed: '' }),
            }),
          ];
        },
      },
    ],
  });
  await check(contract, (_, rng) => rng(), { seed: 1, alpha: 1e-30 });
  expect(firstDraws.length).toBeGreaterThan(12);
  expect(new Set(firstDraws).size).toBe(firstDraws.length);
});
