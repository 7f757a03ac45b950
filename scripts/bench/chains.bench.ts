import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import markov from '../../properties/markov/index.js';
import mcmc from '../../properties/mcmc/index.js';
import processes from '../../properties/processes/index.js';
import {
  brownianSampler,
  createRng,
  effectiveSampleSize,
  markovPathSampler,
  pageRank,
  poissonProcessSampler,
  randomWalkKernel,
  randomWalkSampler,
  runChain,
} from '../../src/methods/index.js';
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

const rng = createRng(1);
const transition = [
  [0.5, 0.4, 0.1],
  [0.3, 0.4, 0.3],
  [0.2, 0.3, 0.5],
];

/** For a size, the work to time. */
const WORK: Readonly<Record<string, (size: number) => () => unknown>> = {
  'chain path': (steps) => () => markovPathSampler({ transition, start: 0, steps })(rng),
  'random walk': (steps) => () => randomWalkSampler({ p: 0.5, steps })(rng),
  'Poisson process': (horizon) => () => poissonProcessSampler({ rate: 1, horizon })(rng),
  'Brownian path'(size) {
    const times = Array.from({ length: size }, (_, i) => (i + 1) / size);
    return () => brownianSampler({ times })(rng);
  },
  'Metropolis chain'(draws) {
    const kernel = randomWalkKernel<number>({ logDensity: (x) => -(x * x) / 2, scale: 2 });
    return () => runChain({ kernel, start: 0, draws }, rng);
  },
  'effective size'(size) {
    const chains = [Array.from({ length: size }, rng)];
    return () => effectiveSampleSize({ chains });
  },
  'PageRank by links'(edges) {
    const pages = edges / 10;
    const links = Array.from({ length: pages }, () =>
      Array.from({ length: 10 }, () => Math.floor(pages * rng() ** 2)),
    );
    return () => pageRank({ links });
  },
};

const SIZE = 200_000;

/** The reference implementation, as a user's file. */
function checkSeconds(id: string): number {
  const file = join(scratch, `${id}.mjs`);
  const catalogue = JSON.stringify(pathToFileURL(join(root, 'dist/properties/index.js')).href);
  writeFileSync(
    file,
    `import all from ${catalogue};\nexport default all.find(({ id }) => id === '${id}').reference;\n`,
  );
  return commandSeconds(`${stochcheck} check ${id} ${shellCommand([file])} --seed 1`, 1);
}

export default function* benchmark(): Iterable<Row> {
  for (const [name, prepare] of Object.entries(WORK)) {
    // Ten small results are kept at once, so that both sides allocate as much fresh memory.
    const work = prepare(SIZE);
    const small = leastSeconds(() => Array.from({ length: 10 }, work)) / 10;
    const large = leastSeconds(prepare(10 * SIZE));
    // Linear is 10 and quadratic 100. The room is for data that outgrows the caches.
    yield {
      name: `${name}, ten times the size`,
      value: large / small,
      unit: 'times as long',
      most: 20,
    };
  }
  for (const family of [markov, processes, mcmc]) {
    const timed = family.map(({ id }) => ({ id, seconds: checkSeconds(id) }));
    const { id, seconds } = timed.reduce((a, b) => (b.seconds > a.seconds ? b : a));
    yield {
      name: `check ${id}, the slowest of ${family.length}`,
      value: seconds / baselineSeconds(),
      unit: 'baselines',
      most: 3,
    };
  }
}
