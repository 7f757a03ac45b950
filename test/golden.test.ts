import { expect, test } from 'vitest';
import { goldenTask } from '../golden/task.js';

const third = { id: 'golden.test', work: 'reed', section: '1', what: 'a third', value: 1 / 3 };
const simulated = (estimate) => () => [{ estimate, standardError: 0.001 }];

test.each([
  ['pass', { status: 'agrees', printed: '0.333', compute: () => 1 / 3 }],
  ['pass', { status: 'erratum', printed: '0.331', compute: () => 1 / 3 }],
  ['pass', { status: 'sampled', printed: '0.35', simulate: simulated(0.334) }],
  ['fail', { status: 'derived', compute: () => 0.3333 }],
  ['fail', { status: 'derived', compute: () => NaN }],
  ['fail', { status: 'agrees', printed: '0.331', compute: () => 1 / 3 }],
  ['fail', { status: 'erratum', printed: '1/3', compute: () => 1 / 3 }],
  ['fail', { status: 'sampled', printed: '0.35', simulate: simulated(0.35) }],
  ['fail', { status: 'sampled', printed: '0.35', simulate: simulated(NaN) }],
  ['fail', { status: 'sampled', printed: '0.35', compute: () => 1 / 3 }],
])('the verdict is %s for %j', async (verdict, fields) => {
  const result = await goldenTask({ ...third, ...fields }).run({
    seed: 1,
    alpha: 1e-6,
    effort: 'quick',
  });
  expect(result.verdict).toBe(verdict);
});
