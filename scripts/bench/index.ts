/** Runs every `*.bench.ts` in this folder, or those named: `npm run bench -- check`. */
import { readdirSync } from 'node:fs';
import { formatNumber } from '../../src/numerics/format.js';
import type { Benchmark } from './harness.js';

const SUFFIX = '.bench.ts';
const known = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${known.join(', ')}.`);
  process.exit(2);
}

for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  const benchmark = ((await import(`./${name}${SUFFIX}`)) as { default: Benchmark }).default;
  for await (const { name, value, unit, most, least } of benchmark()) {
    const target =
      most !== undefined ? `at most ${most}` : least !== undefined ? `at least ${least}` : '';
    const missed = value > (most ?? Infinity) || value < (least ?? -Infinity);
    const verdict = target && ` (${target}: ${missed ? 'MISSED' : 'met'})`;
    console.log(`  ${name.padEnd(52)} ${formatNumber(value, 3)} ${unit}${verdict}`);
  }
}
