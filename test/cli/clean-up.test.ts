import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bin, report, scratch, shell } from '../support/cli.js';
import { hasR } from '../support/interpreters.js';

const FILES = {
  'pids/.keep': '',
  'stuck.mjs':
    'import fs from "fs"; export default () => { fs.writeFileSync(`pids/${process.pid}`, ""); for (;;); };',
  'two.config.mjs': `export default {
    checks: ['dist.normal', 'dist.gamma'].map((contract) => ({ contract, subject: 'stuck.mjs' })),
  };`,
};

test.each([
  ['check dist.normal stuck.mjs --call-limit 60', 1],
  ['audit stuck.mjs#default --call-limit 60', 1],
  ['verify --config two.config.mjs --jobs 1', 1],
  ['verify --config two.config.mjs --jobs 2', 2],
])('Ctrl-C during `%s` ends the subjects too', async (command, count) => {
  const cwd = scratch(FILES);
  const child = spawn(process.execPath, [bin, ...command.split(' ')], { cwd });
  const pids = () => readdirSync(join(cwd, 'pids')).filter(Number);
  await expect.poll(() => pids().length, { timeout: 60_000 }).toBeGreaterThanOrEqual(count);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  await expect
    .poll(async () => (await shell(`ps -o stat= -p ${pids()}`)).stdout, { timeout: 10_000 })
    .toMatch(/^(Z.*\s*)*$/);
});

test.runIf(hasR)('R leaves no temporary folder', async () => {
  const cwd = scratch({ 'a.R': 'f <- function(rate) stop("on purpose")' });
  const TMPDIR = scratch();
  const { result } = await report(['check', 'dist.exponential', 'a.R', '--param', 'rate=1'], {
    cwd,
    env: { ...process.env, TMPDIR },
  });
  expect(result.message).toContain('on purpose');
  expect(readdirSync(TMPDIR)).toEqual([]);
});
