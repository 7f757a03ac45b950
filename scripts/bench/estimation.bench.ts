import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { mean, sampleVariance } from 'simple-statistics';
import contracts from '../../properties/estimation/index.js';
import { createRng, estimateIntegral } from '../../src/methods/index.js';
import { shellCommand } from '../../src/report/text.js';
import {
  baselineSeconds,
  commandSeconds,
  leastSeconds,
  root,
  scratch,
  stochcheck,
  type Row,
} from './harness.js';

/** Checks a contract's own reference as a user's file, in a child process. */
function checkSeconds(id: string): number {
  const file = join(scratch, `${id}.mjs`);
  const catalogue = pathToFileURL(join(root, 'dist/properties/estimation/index.js')).href;
  writeFileSync(
    file,
    `import contracts from ${JSON.stringify(catalogue)};
     export default contracts.find(({ id }) => id === ${JSON.stringify(id)}).reference;`,
  );
  return commandSeconds(`${stochcheck} check ${shellCommand([id, file])}`, 1);
}

export default function* benchmark(): Iterable<Row> {
  const times = contracts.map(({ id }) => ({ id, seconds: checkSeconds(id) }));
  const slowest = times.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  const value = slowest.seconds / baselineSeconds();
  yield { name: `slowest estimator check (${slowest.id})`, value, unit: 'baselines', most: 3 };

  const [samples, f, rng] = [2e6, (x: number) => x * x, createRng(1)];
  const stored = leastSeconds(() => {
    const values = Array.from({ length: samples }, () => f(rng()));
    return [mean(values), sampleVariance(values)];
  });
  const streamed = leastSeconds(() => estimateIntegral({ f, a: 0, b: 1, samples }, rng));
  yield {
    name: 'estimateIntegral',
    value: streamed / stored,
    unit: 'of the time with simple-statistics',
  };
}
