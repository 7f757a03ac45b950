// What users wrote or stored must keep working. Add to these fixtures, and never edit them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { currentNames, recordedNames } from '../scripts/fixtures/interface.js';
import { report, root, scratch } from './support/cli.js';

const stored = (name) => join(root, 'test/fixtures/format-1', name);
const read = (name) => JSON.parse(readFileSync(stored(name), 'utf8'));

test('no export, flag or contract is lost, and none is added unrecorded', async () => {
  const [current, recorded] = [await currentNames(), recordedNames()];
  const missing = (names, from) => names.filter((name) => !from.includes(name));
  expect(missing(recorded, current)).toEqual([]);
  expect(missing(current, recorded), 'run `npx tsx scripts/fixtures/interface.ts`').toEqual([]);
});

test('an assignment of format 1 gives the same scores', async () => {
  const words = ['grade', stored('assignment.yaml'), stored('class'), '--class'];
  const { results } = await report(words, { cwd: scratch() });
  expect(results.map(({ id, score }) => [id, score])).toEqual([
    ['right', 6.5],
    ['wrong', 3.5],
  ]);
});

test.each(['verify', 'grade'])('%s reports of format 1 open whole', async (command) => {
  const names = [1, 2].map((shard) => `${command}-${shard}.json`);
  const { results } = await report(['merge', ...names.map(stored)], { cwd: scratch() });
  expect(results).toMatchObject(names.flatMap((name) => read(name).results));
});
