import { Piscina } from 'piscina';
import { select } from '../../engine/catalogue.js';
import { makeReport, type Result } from '../../engine/result.js';
import { asShard, shareOf, type Shard } from '../../grade/shard.js';
import type { CatalogueModules } from '../options.js';
import { deliver } from '../output.js';
import { withProgress } from '../progress.js';
import runJob, { loadTasks, type Job, type VerifyFlags } from './verify-task.js';

/** A batch's results die together, and a larger nursery lets them do so without being copied. */
const WORKER_HEAP = { maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 4096 };

export async function verify(
  modules: CatalogueModules,
  patterns: readonly string[],
  flags: VerifyFlags & { readonly shard?: Shard },
  seedGiven: boolean,
): Promise<void> {
  const { shard, effort, faults, param } = flags;
  const all = select(await loadTasks(modules, flags), patterns).map(({ id }) => id);
  const ids = shareOf(all, shard, seedGiven);
  const threads = Math.min(flags.jobs, ids.length);
  const filename = new URL('verify-task.js', import.meta.url).href;
  const pool =
    threads > 1
      ? new Piscina<Job, Result>({
          filename,
          minThreads: threads,
          maxThreads: threads,
          resourceLimits: WORKER_HEAP,
        })
      : undefined;
  try {
    const results = await withProgress(async (progress) => {
      let done = 0;
      const run = async (id: string) => {
        const job = { modules, flags, id };
        const result = await (pool ? pool.run(job) : runJob(job));
        progress(++done / ids.length, id);
        return result;
      };
      if (pool) return Promise.all(ids.map(run));
      const inTurn: Result[] = [];
      for (const id of ids) {
        inTurn.push(await run(id));
        // Lets Ctrl-C through.
        await new Promise(setImmediate);
      }
      return inTurn;
    });
    const report = makeReport('verify', flags, results);
    await deliver(shard ? asShard(report, shard, all, [effort, faults, param]) : report, flags);
  } finally {
    await pool?.destroy();
  }
}
