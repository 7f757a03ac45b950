import { expect, test } from 'vitest';
import {
  absorption,
  communicatingClasses,
  lawAfterSteps,
  markovPathSampler,
  metropolisMatrix,
  mixingTime,
  pageRank,
  stationaryLaw,
  stationaryLaws,
  transitionPower,
} from '../../src/methods/index.js';

/** A walk on 0 … size - 1 that goes up with chance p, and stays put where it cannot move. */
const ladder = (size, p) =>
  Array.from({ length: size }, (_, i) => {
    const row = Array(size).fill(0);
    row[Math.min(size - 1, i + 1)] += p;
    row[Math.max(0, i - 1)] += 1 - p;
    return row;
  });

test.each([
  [
    [
      [0.5, 0.4],
      [0.5, 0.5],
    ],
    'transition[0] must sum to 1, got 0.9',
  ],
  [
    [
      [0.9, 0.4],
      [0.1, 0.6],
    ],
    'the columns do, so the matrix may be transposed',
  ],
  [
    [
      [1.5, -0.5],
      [0, 1],
    ],
    'transition[0][0] must lie in [0, 1], got 1.5',
  ],
  [[[1, 0], [1]], 'transition[1] must have 2 entries, one for each state, got 1'],
  [[], 'transition must be a non-empty list of rows'],
])('the matrix %j is refused', (transition, message) => {
  for (const method of [
    stationaryLaw,
    absorption,
    mixingTime,
    transitionPower,
    markovPathSampler,
  ]) {
    expect(() => method({ transition, start: 0, steps: 1 })).toThrow(message);
  }
});

test('a start that is no state is refused', () => {
  expect(() => markovPathSampler({ transition: ladder(3, 0.5), start: 3, steps: 1 })).toThrow(
    'start must be a state from 0 to 2, got 3',
  );
});

test('a chain with several stationary laws says so, and gives them all', () => {
  const transition = [
    [1, 0, 0, 0],
    [0.2, 0.2, 0.6, 0],
    [0, 0, 0, 1],
    [0, 0, 1, 0],
  ];
  expect(() => stationaryLaw({ transition })).toThrow(
    /several stationary laws.*2 closed classes \(those of states 0, 2\)/,
  );
  expect(stationaryLaws({ transition })).toEqual([
    [1, 0, 0, 0],
    [0, 0, 0.5, 0.5],
  ]);
  const { classes, probabilities, meanSteps } = absorption({ transition });
  expect(classes).toEqual([[0], [2, 3]]);
  expect([...probabilities[1], meanSteps[1]]).toEqual(
    [0.25, 0.75, 1.25].map((x) => expect.closeTo(x, 14)),
  );
});

test('a stationary law keeps its digits over a range that overflows a ratio', () => {
  const law = stationaryLaw({ transition: ladder(400, 0.9) });
  for (const below of [0, 1, 100, 300])
    expect(law[399 - below] / ((8 / 9) * 9 ** -below)).toBeCloseTo(1, 10);
});

test('a long cycle is one class, whose period is its length', () => {
  const transition = Array.from({ length: 600 }, (_, i) =>
    Array.from({ length: 600 }, (_, j) => Number(j === (i + 1) % 600)),
  );
  expect(
    communicatingClasses({ transition }).map(({ closed, period }) => [closed, period]),
  ).toEqual([[true, 600]]);
  expect(() => mixingTime({ transition })).toThrow(
    'the period of transition must be 1 for the chain to mix, got 600',
  );
});

test('a two-state chain mixes and decays as its eigenvalue says', () => {
  const transition = [
    [1 - 1e-9, 1e-9],
    [1e-9, 1 - 1e-9],
  ];
  expect(mixingTime({ transition }) / (Math.log(0.5) / Math.log1p(-2e-9))).toBeCloseTo(1, 7);
  expect(lawAfterSteps({ transition, initial: [1, 0], steps: 1e9 })[0]).toBeCloseTo(
    (1 + Math.exp(-2)) / 2,
    8,
  );
});

test('PageRank of a large star has its closed form', () => {
  const size = 100_000;
  const ranks = pageRank({
    links: Array.from({ length: size }, (_, page) => (page === 0 ? [] : [0])),
  });
  expect(ranks[1] * (size + 0.85 * (size - 1))).toBeCloseTo(1, 8);
  expect(() => pageRank({ links: [[1], [2]] })).toThrow(
    'links[1][0] must be a page from 0 to 1, got 2',
  );
});

test('PageRank is even on a large ring, whose links span several blocks', () => {
  const size = 70_000;
  const links = Array.from({ length: size }, (_, page) => [
    (page + 1) % size,
    (page + 40_000) % size,
  ]);
  expect(pageRank({ links }).every((rank) => Math.abs(rank * size - 1) < 1e-12)).toBe(true);
});

test('the Metropolis matrix has its target as stationary law, zeros included', () => {
  const transition = metropolisMatrix({ weights: [1, 3, 4, 0], proposal: ladder(4, 0.7) });
  expect(stationaryLaw({ transition })).toEqual(
    [1, 3, 4, 0].map((weight) => expect.closeTo(weight / 8, 14)),
  );
});
