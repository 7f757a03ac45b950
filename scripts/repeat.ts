/**
 * Runs part of `verify` on many fresh seeds and counts the passes. With --faults, a pass is a catch.
 *
 *   npm run repeat -- [--seeds 20] [--effort quick] [--alpha 0.05] [--faults] pattern…
 */
import { parseArgs } from 'node:util';
import contracts from '../properties/index.js';
import { faultTasks, select, verifyTasks } from '../src/engine/catalogue.js';
import { DEFAULT_ALPHA, freshSeed, type Effort } from '../src/engine/settings.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '20' },
    effort: { type: 'string', default: 'standard' },
    alpha: { type: 'string', default: String(DEFAULT_ALPHA) },
    faults: { type: 'boolean' },
  },
});
const seeds = Number(values.seeds);
const settings = { alpha: Number(values.alpha), effort: values.effort as Effort, explain: false };

for (const task of select((values.faults ? faultTasks : verifyTasks)(contracts), positionals)) {
  const started = process.cpuUsage().user;
  let passes = 0;
  for (let i = 0; i < seeds; i++) {
    const seed = freshSeed();
    const { verdict, message } = await task.run({ ...settings, seed });
    if (verdict === 'pass') passes++;
    else console.log(`  seed ${seed}: ${verdict}: ${message}`);
  }
  const seconds = (process.cpuUsage().user - started) / 1e6 / seeds;
  console.log(`${task.id}: ${passes} of ${seeds}, ${seconds.toFixed(2)} CPU s each`);
  if (passes < seeds) process.exitCode = 1;
}
