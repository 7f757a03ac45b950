/** Our samplers beside d3-random and NumPy, each filling an array from its own default generator. */
import { spawnSync } from 'node:child_process';
import { root, type Row } from './harness.js';

const DRAWS = 2 ** 16;
const ROUNDS = 100;

const LAWS = [
  ['normal', 'normalSampler({ mean: 0, sd: 1 })', 'randomNormal(0, 1)', 'normal(0, 1, n)'],
  ['exponential', 'exponentialSampler({ rate: 1 })', 'randomExponential(1)', 'exponential(1, n)'],
  ['gamma', 'gammaSampler({ shape: 2.5, rate: 1 })', 'randomGamma(2.5)', 'gamma(2.5, 1, n)'],
  ['Poisson', 'poissonSampler({ rate: 100 })', 'randomPoisson(100)', 'poisson(100, n)'],
  [
    'binomial',
    'binomialSampler({ trials: 1000, p: 0.3 })',
    'randomBinomial(1000, 0.3)',
    'binomial(1000, 0.3, n)',
  ],
];

/** A process for each sampler, so that none is compiled in the light of another. */
function nodeNanoseconds(setUp: string): number {
  const script = `${setUp}
    const out = new Float64Array(${DRAWS});
    const fill = () => { for (let i = 0; i < out.length; i++) out[i] = draw(rng); };
    let least = Infinity;
    for (let round = 0; round < ${ROUNDS}; round++) {
      const started = performance.now();
      fill();
      least = Math.min(least, performance.now() - started);
    }
    console.log(1e6 * least / out.length);`;
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--input-type=module', '-e', script],
    { cwd: root },
  );
  if (status !== 0) throw new Error(String(stderr));
  return Number(stdout);
}

/** Undefined where NumPy is not installed. */
function numpyNanoseconds(call: string): number | undefined {
  const script = `import numpy, timeit
rng, n = numpy.random.default_rng(1), ${DRAWS}
print(1e9 * min(timeit.repeat(lambda: rng.${call}, number=1, repeat=${ROUNDS})) / n)`;
  const { stdout, status } = spawnSync('python3', ['-c', script]);
  return status === 0 ? Number(stdout) : undefined;
}

export default function* benchmark(): Iterable<Row> {
  for (const [law, sampler, d3Sampler, numpyCall] of LAWS) {
    const ours = nodeNanoseconds(
      `import * as ours from 'stochcheck/methods'; const rng = ours.createRng(1), draw = ours.${sampler};`,
    );
    const d3 = nodeNanoseconds(
      `import * as d3 from 'd3-random'; const rng = null, draw = d3.${d3Sampler};`,
    );
    const numpy = numpyNanoseconds(numpyCall);
    yield { name: law, value: ours, unit: 'ns per draw' };
    yield { name: `${law}, beside d3-random`, value: d3 / ours, unit: 'times as fast', least: 2 };
    if (numpy)
      yield { name: `${law}, beside NumPy`, value: ours / numpy, unit: 'times as long', most: 1.5 };
  }
}
