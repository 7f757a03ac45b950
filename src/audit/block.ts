/** Tallies one block, with the tests that are due on it. */
import { lanesOf, type Coding } from './lanes.js';
import { BATTERIES } from './settings.js';
import { TESTS } from './tests/index.js';
import { BLOCK_WORDS, type Tally } from './tests/test.js';

const STANDARD_BLOCKS = BATTERIES.standard / (4 * BLOCK_WORDS);

export interface Task {
  readonly raw: Uint32Array;
  readonly coding: Coding;
  readonly block: number;
  /** The tests are dealt out among `shares` tasks, and this is number `share`. */
  readonly share: number;
  readonly shares: number;
}

export interface Tallied {
  readonly lane: string;
  readonly bits: number;
  /** Its index in `TESTS`. */
  readonly test: number;
  /** One for an exact test. Otherwise two, from separate halves of the sample. */
  readonly tallies: readonly Tally[];
}

export function tallyBlock({ raw, coding, block, share, shares }: Task): Tallied[] {
  const tallied: Tallied[] = [];
  for (const { name: lane, words, bits } of lanesOf(raw, coding, block)) {
    TESTS.forEach((test, index) => {
      const due = block % test.every === 0 && (!test.deep || block >= STANDARD_BLOCKS);
      if (!due || index % shares !== share) return;
      const sample = words.subarray(0, test.most);
      const half = sample.length >> 1;
      const parts = test.exact ? [sample] : [sample.subarray(0, half), sample.subarray(half)];
      if (parts[0].length < test.least) return;
      const tallies = parts.map((part) => test.tally({ words: part, bits, block }));
      tallied.push({ lane, bits, test: index, tallies });
    });
  }
  return tallied;
}
