import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fitSample } from '../../src/fit/fit.js';
import { createRng, gamma } from '../../src/index.js';
import { readDraws } from '../../src/input/draws.js';
import { report, run, scratch, stochcheck } from '../support/cli.js';

const DIST = ['--dist', 'gamma(shape=2, rate=3)'];

const WRITERS = {
  NumPy: {
    probe: ['python3', ['-c', 'import numpy']],
    files: ['a.npy', 'single.npy', 'half.npy', 'fields.npy', 'a.txt', 'rounded.txt', 'a.json'],
    write: [
      'python3',
      '-c',
      `
import json, numpy as np
x = np.random.default_rng(1).gamma(2, 1 / 3, 20000)
np.save('a.npy', x)
np.save('single.npy', x.astype('float32'))
np.save('half.npy', x.astype('float16'))
np.save('fields.npy', np.rec.fromarrays([np.arange(len(x)), x, np.full(len(x), 'run')], names='n,x,tag'))
np.savetxt('a.txt', x, header='draws')
np.savetxt('rounded.txt', x, fmt='%.2f')
json.dump(x.tolist(), open('a.json', 'w'))`,
    ],
  },
  R: {
    probe: ['Rscript', ['--version']],
    files: ['a.csv', 'european.csv', 'table.txt', 'write.txt', 'printed.txt'],
    write: [
      'Rscript',
      '-e',
      `
set.seed(1); x <- rgamma(20000, 2, 3)
write.csv(x, 'a.csv')
write.csv2(data.frame(Wert = c(NA, round(x, 2))), 'european.csv', fileEncoding = 'UTF-16LE')
write.table(x, 'table.txt')
write(x, 'write.txt')
capture.output(print(x), file = 'printed.txt')`,
    ],
  },
};

test.for(Object.keys(WRITERS))(
  'draws saved by %s get the right verdicts',
  async (name, { skip }) => {
    const { probe, files, write } = WRITERS[name];
    if ((await run(...probe)).code !== 0) skip(`${name} is not installed`);
    const cwd = scratch();
    expect(await run(write[0], write.slice(1), { cwd })).toMatchObject({ code: 0 });
    for (const file of files) {
      const sample = readDraws(readFileSync(join(cwd, file)), { name: file });
      const verdicts = [3, 3.2].map(
        (rate) => fitSample(sample, gamma({ shape: 2, rate }), { alpha: 1e-6 }).verdict,
      );
      expect([file, sample.values.length, verdicts]).toEqual([file, 20_000, ['pass', 'fail']]);
    }
  },
);

test('the exit code is the verdict, from a file or a pipe', async () => {
  const law = gamma({ shape: 2, rate: 3 });
  const input = Array.from({ length: 500 }, (_, i) => law.quantile((i + 0.5) / 500)).join('\n');
  const cwd = scratch({ 'draws.dat': input });
  expect(await report(['fit', 'draws.dat', ...DIST], { cwd })).toMatchObject({
    code: 0,
    command: 'fit',
  });
  expect((await report(['fit', '-', '--dist', 'normal'], { input })).code).toBe(1);
  expect((await report(['fit', '-', ...DIST], { input: '0.5\n0.7\n' })).code).toBe(3);
  expect(await report(['fit', 'none.csv', ...DIST], { cwd })).toMatchObject({
    code: 2,
    message: 'there is no file "none.csv"',
  });
});

test('a file past the limit is refused by its size', async () => {
  const cwd = scratch({ 'huge.txt': '' });
  truncateSync(join(cwd, 'huge.txt'), 2e9);
  const { code, stderr } = await stochcheck(['fit', 'huge.txt', ...DIST], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining('over the limit of 500 MB')]);
});

test("pandas' heading 0 above integers is no draw, unless the zeros go on", async () => {
  const rolls = Array.from({ length: 600 }, createRng(1)).map((u) => 1 + Math.floor(6 * u));
  const fit = (lines) =>
    report(['fit', '-', '--dist', 'uniform-int(min=1, max=6)'], { input: lines.join('\n') });
  expect((await fit([0, ...rolls])).result.message).toContain('no error found in 600 draws');
  expect((await fit([0, ...rolls, 0])).verdict).toBe('fail');
});
