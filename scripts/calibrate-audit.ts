/**
 * Runs the quick battery on many cryptographic streams. It exits with 1 on any alarm, or if the
 * p-values of some test, at the battery's own sample sizes, are small too often.
 *
 *   npm run calibrate-audit -- [runs] [seed]
 */
import { judgeAll } from '../src/audit/ledger.js';
import { runBattery } from '../src/audit/run.js';
import { BATTERIES } from '../src/audit/settings.js';
import { wordSource } from '../src/audit/sources/local.js';
import { DEFAULT_ALPHA } from '../src/engine/settings.js';
import { createRng } from '../src/methods/index.js';
import { cipherWords } from './measure/audit-tests.js';
import { LEVELS, problems, record, summary, type Ledger } from './measure/rejections.js';

const [runs = 200, seed = 1] = process.argv.slice(2).map(Number);
const rejections: Ledger = new Map();
const alarms: string[] = [];
for (let run = 0; run < runs; run++) {
  const source = wordSource('AES', cipherWords(createRng(seed, run)), new AbortController().signal);
  const { ledger } = await runBattery(source, {
    alpha: DEFAULT_ALPHA,
    limit: BATTERIES.quick,
    jobs: 1,
    keepGoing: true,
    onBytes() {},
  });
  for (const entry of ledger.entries) {
    const name = `${entry.test.family} (${entry.test.name})`;
    record(rejections, name, judgeAll(entry));
    if (entry.conviction) alarms.push(`run ${run}: ${name}`);
  }
}
const found = [...alarms, ...problems(rejections)];
for (const line of found) console.log(line);
console.log(`${alarms.length} alarms in ${runs} quick runs (seed ${seed})`);
console.log(`Levels ${LEVELS.join(', ')}: ${summary([...rejections.values()])}`);
if (found.length > 0) process.exitCode = 1;
