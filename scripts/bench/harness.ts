/** What every benchmark shares: timing, the baseline, and the rows of the table. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shellCommand } from '../../src/report/text.js';

export interface Row {
  readonly name: string;
  readonly value: number;
  /** What the value is a ratio to, such as "baselines". */
  readonly unit: string;
  /** The target. */
  readonly most?: number;
  readonly least?: number;
}

/** The default export of each `*.bench.ts` file. */
export type Benchmark = () => Iterable<Row> | AsyncIterable<Row>;

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const stochcheck = shellCommand([process.execPath, join(root, 'dist/bin/stochcheck.js')]);

export const scratch = mkdtempSync(join(tmpdir(), 'stochcheck-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** The least wall time of a shell command, in seconds. It must exit with `code`. */
export function commandSeconds(command: string, runs = 3, code = 0): number {
  return leastSeconds(() => {
    const { status, stderr } = spawnSync('sh', ['-c', command], {
      cwd: root,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== code) throw new Error(`${command} exited with ${status}: ${stderr}`);
  }, runs);
}

export function leastSeconds(work: () => unknown, runs = 3): number {
  const times = Array.from({ length: runs }, () => {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  });
  return Math.min(...times);
}

let stream: string | undefined;

/** A command that writes a sound generator's words without end. */
export function soundStream(): string {
  if (!stream) {
    execFileSync('cc', ['-O2', '-o', join(scratch, 'pcg32'), join(root, 'scripts/bench/pcg32.c')]);
    stream = shellCommand([join(scratch, 'pcg32')]);
  }
  return stream;
}

let baseline: number | undefined;

/** The time to pipe 1 GiB of PCG32 words through md5sum, on this machine and in this run. */
export function baselineSeconds(): number {
  if (baseline === undefined) {
    baseline = commandSeconds(`${soundStream()} | head -c 1073741824 | md5sum`);
    console.log(`  (the baseline takes ${baseline.toFixed(2)} s)`);
  }
  return baseline;
}

/** A row for a command's time in baselines. */
export function inBaselines(name: string, command: string, most?: number, runs = 3): Row {
  return {
    name,
    value: commandSeconds(command, runs) / baselineSeconds(),
    unit: 'baselines',
    most,
  };
}
