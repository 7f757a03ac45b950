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
import { leastSeconds, type Row } from './harness.js';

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
}
