/** Evidence on the order of saved draws, given that they follow their law. */
import { evidence, type Evidence } from '../engine/finding.js';
import { sum } from '../numerics/elementary.js';
import { formatCount, formatNumber } from '../numerics/format.js';
import { groupCells, groupTotals } from '../stats/chi-square.js';
import { correlationPValue, dirichletPValue } from '../stats/e-values.js';
import { sharpCells, type Tally } from '../stats/tally.js';

const LAGS = [1, 2, 3, 4, 8];
const STRETCHES = 16;
const SORTED_RUNS = 8;

/** Each draw as one of a few ordered levels, whose probabilities the law gives. */
interface Levels {
  readonly ranks: Uint8Array;
  readonly probabilities: readonly number[];
}

/** Whether the values were put in order: by value, by size or as text, whole or in a few parts. */
export function isSorted(values: Float64Array): boolean {
  const { turns, moves } = countTurns(values, (x) => x);
  if (moves === 0) return false;
  if (turns === 0 || (turns <= 2 * SORTED_RUNS && moves >= 10 * turns)) return true;
  const bySize = countTurns(values, Math.abs);
  if (bySize.turns === 0 && bySize.moves > 0) return true;
  // A few numbers in exponent notation sort out of place.
  const head = Array.from(values.subarray(0, 2000), String);
  const falls = head.filter((text, i) => i > 0 && text < head[i - 1]).length;
  const rises = head.filter((text, i) => i > 0 && text > head[i - 1]).length;
  return Math.max(falls, rises) > 50 && Math.min(falls, rises) <= 2;
}

function countTurns(values: Float64Array, key: (x: number) => number) {
  let [turns, moves, direction] = [0, 0, 0];
  for (let i = 1; i < values.length && turns <= 2 * SORTED_RUNS; i++) {
    const way = Math.sign(key(values[i]) - key(values[i - 1]));
    if (!way) continue;
    if (moves++ > 0 && way !== direction) turns++;
    direction = way;
  }
  return { turns, moves };
}

export function orderFindings(counted: Tally): Evidence[] {
  const levels = coarsen(counted);
  if (levels.probabilities.length < 2) return [];
  return [
    ...LAGS.filter((lag) => lag < counted.size).flatMap((lag) => lagFindings(levels, lag)),
    ...driftFindings(levels),
    restartFinding(levels),
  ];
}

function coarsen(counted: Tally): Levels {
  const { cells, edges, size } = counted;
  const sharp = sharpCells(counted);
  const masses = sharp.map(({ probability }) => probability);
  const groups = groupCells(masses, size < 5000 ? 0.2 : 0.1);
  // A rare outcome, such as a 5% coin's, must not leave a single level.
  const parted = groups.at(-1) ? groups : groupCells(masses, Math.min(0.1, 20 / size));
  let k = 0;
  const levelOf = Uint8Array.from([...edges.map(({ at }) => at), Infinity], (top) => {
    while (k < sharp.length - 1 && sharp[k].to < top) k++;
    return Math.min(parted[k], 15);
  });
  const ranks = new Uint8Array(size);
  for (let i = 0; i < size; i++) ranks[i] = levelOf[cells[i]];
  const capped = parted.map((group) => Math.min(group, 15));
  return { ranks, probabilities: [...groupTotals(masses, capped)] };
}

/** Scores of mean 0 and variance 1: a level's rank, or with `power` 2 its distance from the middle. */
function scoresOf(probabilities: readonly number[], power = 1): number[] {
  let before = -0.5;
  const raw = probabilities.map((p) => ((before += p) - p / 2) ** power);
  const mean = sum(raw.map((score, i) => score * probabilities[i]));
  const variance = sum(raw.map((score, i) => (score - mean) ** 2 * probabilities[i]));
  return raw.map((score) => (score - mean) / Math.sqrt(variance));
}

function correlation(table: Int32Array, rows: readonly number[], columns: readonly number[]) {
  const size = sum(table);
  const total = table.reduce(
    (all, count, i) =>
      all + count * rows[Math.floor(i / columns.length)] * columns[i % columns.length],
    0,
  );
  const pValue = correlationPValue(table, rows, columns, size);
  return { pValue, z: total / Math.sqrt(size), shown: formatNumber(total / size, 2) };
}

function lagFindings({ ranks, probabilities }: Levels, lag: number): Evidence[] {
  const levels = probabilities.length;
  const table = new Int32Array(levels * levels);
  for (let i = lag; i < ranks.length; i++) table[ranks[i - lag] * levels + ranks[i]]++;
  const draws = lag === 1 ? 'successive draws' : `draws ${lag} apart`;
  const linked = (aspect: string, power: number, expected: string) => {
    const scores = scoresOf(probabilities, power);
    const { pValue, z, shown } = correlation(table, scores, scores);
    const describe = () => ({ expected, observed: `a rank correlation of ${shown}` });
    return evidence({ test: `${aspect} at lag ${lag}`, pValue, z, describe });
  };
  const rowSizes = probabilities.map((p) => p * ranks.length);
  return [
    linked('values', 1, `no correlation between ${draws}`),
    ...(lag === 1 && levels > 3
      ? [linked('sizes', 2, `no link between how far ${draws} lie from the median`)]
      : []),
    evidence({
      test: `pairs at lag ${lag}`,
      pValue: dirichletPValue(table, probabilities, rowSizes),
      describe: () => ({
        expected: `pairs of ${draws} to spread evenly`,
        observed: 'some pairs far too often',
      }),
    }),
  ];
}

function driftFindings({ ranks, probabilities }: Levels): Evidence[] {
  const levels = probabilities.length;
  const table = new Int32Array(STRETCHES * levels);
  const length = Math.ceil(ranks.length / STRETCHES);
  for (let i = 0; i < ranks.length; i++) table[((i / length) | 0) * levels + ranks[i]]++;
  const even = Array<number>(STRETCHES).fill(1 / STRETCHES);
  const { pValue, z, shown } = correlation(table, scoresOf(even), scoresOf(probabilities));
  const expected = 'late draws to be like early ones';
  return [
    evidence({
      test: 'trend',
      pValue,
      z,
      describe: () => ({
        expected,
        observed: `a rank correlation of ${shown} with the position in the file`,
      }),
    }),
    evidence({
      test: 'long stretches',
      pValue: dirichletPValue(
        table,
        probabilities,
        even.map(() => length),
      ),
      describe: () => ({
        expected,
        observed: `stretches of ${formatCount(length, 'draw')} that differ: the draws drift`,
      }),
    }),
  ];
}

/** A generator that is seeded twice alike, or that cycles, gives its opening draws again. */
function restartFinding({ ranks, probabilities }: Levels): Evidence {
  let [length, chance] = [0, ranks.length];
  while (chance > 1e-45 && length < Math.min(2048, ranks.length / 4)) {
    chance *= probabilities[ranks[length++]];
  }
  const bytes = Buffer.from(ranks.buffer);
  const again = bytes.indexOf(bytes.subarray(0, length), length);
  return evidence({
    test: 'restart',
    pValue: again < 0 ? 1 : Math.min(1, chance),
    describe: () => ({
      expected: 'the opening draws never to come again',
      observed: `the pattern of the first ${length} again from draw ${again + 1}: a seed was reused, or the generator cycles`,
    }),
  });
}
