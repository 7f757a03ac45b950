import {
  defineContract,
  integer,
  prepared,
  shape,
  violation,
  type Rng,
  type Trial,
  type Violation,
} from '../../src/index.js';
import { permutationSampler } from '../../src/methods/index.js';
import { preview } from '../../src/engine/json.js';
import { independentCalls, type Vector } from './joint.js';
import { permutationFindings } from './permutation-law.js';

const indices = (size: number) => Array.from({ length: size }, (_, i) => i);
const below = (count: number, rng: Rng) => Math.floor(rng() * count);

/** Swaps each place from `start` on with the place that `partner` gives. */
function swapped(size: number, partner: (place: number) => number, start = 0): number[] {
  const order = indices(size);
  for (let i = start; i < size; i++) {
    const j = partner(i);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

function sortedBy(size: number, key: () => number): number[] {
  const keys = indices(size).map(key);
  return indices(size).sort((i, j) => keys[i] - keys[j]);
}

function invalid(orders: ArrayLike<Vector>, size: number): Violation[] {
  const seenIn = new Int32Array(size);
  for (let n = 0; n < orders.length; n++) {
    const fresh = (item: number) => seenIn[item] === n && ++seenIn[item] > 0;
    if (orders[n].length === size && orders[n].every(fresh)) continue;
    return [violation('indices', `each of the ${size} indices once`, preview(orders[n]))];
  }
  return [];
}

/** Long permutations cost more and tell more, so fewer are drawn. */
const sampled = (trial: Trial<{ size: number }, Vector>) =>
  trial.shared('orders', async ({ call, params, size }) => {
    const orders = await call({
      count: Math.max(1024, Math.ceil(size * Math.min(1, 12 / params.size))),
    });
    return { orders, wrong: invalid(orders, params.size) };
  });

export const permutationContract = defineContract({
  id: 'dist.permutation',
  summary: 'The first `size` indices in random order, with every order equally likely.',
  parameters: {
    size: integer({
      usual: [1, 100],
      extreme: [1, 600],
      scale: 'log',
      simplest: 3,
      special: [2, 4, 5, 10, 17, 52, 257],
    }),
  },
  edgeCases: [{ size: 4 }, { size: 8 }],
  result: shape.list(shape.index),
  cases: 6,
  size: 2 ** 14,
  leastSize: 1024,
  properties: [
    {
      name: 'support',
      claim: 'Every result holds each index once.',
      deterministic: true,
      check: async (trial) => (await sampled(trial)).wrong,
    },
    {
      name: 'law',
      claim: 'Positions, whole orders, cycles and neighbours are those of a uniform permutation.',
      async check(trial) {
        const { orders, wrong } = await sampled(trial);
        const { size } = trial.params;
        return wrong.length > 0 || size < 2 ? wrong : permutationFindings(orders, size);
      },
    },
    independentCalls<{ size: number }>(async (trial) => (await sampled(trial)).orders),
  ],
  reference: prepared(permutationSampler),
  alternatives: { 'random-keys': ({ size }, rng) => sortedBy(size, rng) },
  faults: {
    'random-comparator': {
      mistake: 'Sorting with a comparator that answers at random is biased; use Fisher-Yates.',
      property: 'law',
      subject: ({ size }, rng) => indices(size).sort(() => rng() - 0.5),
    },
    'swap-with-any': {
      mistake: 'Each place is swapped with any place; it must be one that is not yet settled.',
      property: 'law',
      subject: ({ size }, rng) => swapped(size, () => below(size, rng)),
    },
    'never-with-itself': {
      mistake: 'A place is never swapped with itself, which gives only single cycles.',
      property: 'law',
      subject: ({ size }, rng) => swapped(size, (i) => below(i, rng), 1),
    },
    'rounded-index': {
      mistake: 'The index to swap with is rounded, so the two ends are chosen half as often.',
      property: 'law',
      subject: ({ size }, rng) => swapped(size, (i) => Math.round(rng() * i)),
    },
    'last-swap-skipped': {
      mistake: 'The loop is one swap short, so two items keep their relative order.',
      property: 'law',
      subject: ({ size }, rng) => swapped(size, (i) => below(i + 1, rng), 2),
    },
    'tied-keys': {
      mistake: 'The items are sorted by random integers below 100, and ties keep their order.',
      property: 'law',
      subject: ({ size }, rng) => sortedBy(size, () => below(100, rng)),
    },
    'with-replacement': {
      mistake: 'The indices are drawn with replacement.',
      property: 'support',
      subject: ({ size }, rng) => indices(size).map(() => below(size, rng)),
    },
    'kept-and-stirred': {
      mistake:
        'The last result is kept and given `size` random swaps, which leaves some items where they were.',
      property: 'independence',
      subject: prepared(({ size }) => {
        const order = indices(size);
        return (rng) => {
          for (let swaps = 0; swaps < size; swaps++) {
            const [i, j] = [below(size, rng), below(size, rng)];
            [order[i], order[j]] = [order[j], order[i]];
          }
          return order;
        };
      }),
    },
  },
});
