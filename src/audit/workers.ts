/** Runs blocks through the tests, on this thread or on a pool of workers. */
import type { Piscina } from 'piscina';
import { tallyBlock, type Tallied, type Task } from './block.js';
import type { Coding } from './lanes.js';
import { packageFile } from './package-file.js';
import { BLOCK_WORDS } from './tests/test.js';

/** Each takes about 100 MB, and more would pass the limit of 512 MB. */
const MOST_WORKERS = { narrow: 3, wide: 2 };

export interface Workers {
  /** How many blocks to have under way at once. */
  readonly depth: number;
  /** `raw` must lie in a SharedArrayBuffer, or it is copied. */
  tally(task: Omit<Task, 'share' | 'shares'>): Promise<Tallied[]>;
  close(): Promise<void>;
}

export function startWorkers(jobs: number, { wide }: Coding): Workers {
  const threads = Math.min(jobs, MOST_WORKERS[wide ? 'wide' : 'narrow']);
  let pool: Promise<Piscina<Task, Tallied[]>> | undefined;
  let closed = false;
  const open = async () =>
    new (await import('piscina')).Piscina<Task, Tallied[]>({
      filename: packageFile('dist/src/audit/worker.js'),
      minThreads: threads,
      maxThreads: threads,
      // Flags such as --input-type would stop a worker from starting.
      execArgv: [],
    });

  return {
    depth: threads === 1 ? 1 : 4,
    async tally(task) {
      if (closed) return [];
      const small = task.raw.length < BLOCK_WORDS / 4;
      if (threads === 1 || small) return tallyBlock({ ...task, share: 0, shares: 1 });
      const workers = await (pool ??= open());
      // Most tests fall due on these blocks, and the blocks behind would wait for them.
      const shares = task.block % 8 === 0 ? threads : 1;
      const run = (_: unknown, share: number) => workers.run({ ...task, share, shares });
      return (await Promise.all(Array.from({ length: shares }, run))).flat();
    },
    async close() {
      closed = true;
      await (await pool)?.destroy();
    },
  };
}
