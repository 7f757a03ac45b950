/** Each general statistical test, with samples for which its null is true. */
import { independenceFindings } from '../../src/builders/independence.js';
import { fitFindings } from '../../src/builders/law-fit.js';
import { resolutionFindings } from '../../src/builders/resolution.js';
import { ofKind, type Evidence } from '../../src/engine/finding.js';
import * as laws from '../../src/laws/index.js';
import type { Law } from '../../src/laws/law.js';
import * as methods from '../../src/methods/index.js';
import * as stats from '../../src/stats/index.js';
import { tally } from '../../src/stats/tally.js';

export interface NullTest {
  readonly id: string;
  /** The results of the tests on one fresh sample. */
  run(rng: methods.Rng): readonly Pick<Evidence, 'test' | 'pValue' | 'z'>[];
}

function draws(size: number, sampler: methods.Sampler, rng: methods.Rng): Float64Array {
  const data = new Float64Array(size);
  for (let i = 0; i < size; i++) data[i] = sampler(rng);
  return data;
}

function single(id: string, test: (rng: methods.Rng) => stats.TestResult): NullTest {
  return { id: `stats.${id}`, run: (rng) => [{ test: id, pValue: test(rng).pValue }] };
}

/** Every test that `followsLaw` makes, at the smallest size at which all of them apply. */
function scalar<P>(
  id: string,
  lawOf: (params: P) => Law,
  samplerOf: (params: P) => methods.Sampler,
  params: P,
): NullTest {
  const exact = lawOf(params);
  const remembered = (f: (x: number) => number) => {
    const known = new Map<number, number>();
    return (x: number) => known.get(x) ?? known.set(x, f(x)).get(x)!;
  };
  // The same cells are cut for every sample.
  const law = { ...exact };
  for (const name of ['cdf', 'upperTail', 'quantile', 'upperQuantile'] as const) {
    law[name] = remembered(exact[name]);
  }
  const sampler = samplerOf(params);
  return {
    id: `scalar.${id}`,
    run(rng) {
      const data = draws(2048, sampler, rng);
      const counted = tally(data, law);
      const all = [
        fitFindings(data, counted),
        resolutionFindings(data, counted),
        independenceFindings(counted),
      ];
      return ofKind(all.flat(), 'evidence');
    },
  };
}

const unit = laws.uniform({ min: 0, max: 1 });
const uniform: methods.Sampler = (rng) => rng();
const few = laws.poisson({ rate: 3 });
const drawFew = methods.poissonSampler({ rate: 3 });
const SPARSE = [0.9, 0.05, 0.02, 0.02, 0.009, 0.0009, 0.0001];
const drawSparse = methods.categoricalSampler({ probabilities: SPARSE });
const drawRare = methods.binomialSampler({ trials: 1e6, p: 3e-6 });

function sparseCounts(size: number, rng: methods.Rng): number[] {
  const counts = SPARSE.map(() => 0);
  for (let i = 0; i < size; i++) counts[drawSparse(rng)]++;
  return counts;
}

export const NULL_TESTS: readonly NullTest[] = [
  single('ks', (rng) => stats.ksTest(draws(50, uniform, rng), unit.cdf)),
  single('ks-ties', (rng) => stats.ksTest(draws(50, drawFew, rng), few.cdf, (k) => few.cdf(k - 1))),
  single('ks-two-sample', (rng) =>
    stats.ksTwoSampleTest(draws(40, uniform, rng), draws(55, uniform, rng)),
  ),
  single('anderson-darling', (rng) => stats.andersonDarlingTest(draws(100, uniform, rng), unit)),
  single('chi-square-sparse', (rng) => stats.chiSquareTest(sparseCounts(1000, rng), SPARSE)),
  single('independence-sparse', (rng) =>
    stats.independenceTest([...sparseCounts(800, rng), ...sparseCounts(1200, rng)], SPARSE.length),
  ),
  single('binomial', (rng) =>
    stats.binomialTest({ hits: drawRare(rng), trials: 1e6, low: 3e-6, high: 3e-6 }),
  ),
  single('mean-skewed', (rng) => stats.meanTest(draws(512, methods.standardExponential, rng), 1)),
  scalar('normal', laws.normal, methods.normalSampler, { mean: 1e6, sd: 1e-6 }),
  scalar('cauchy', laws.cauchy, methods.cauchySampler, { location: 0, scale: 1 }),
  scalar('gamma-underflowing', laws.gamma, methods.gammaSampler, { shape: 1e-3, rate: 1 }),
  scalar('beta-rounding', laws.beta, methods.betaSampler, { alpha: 0.01, beta: 0.01 }),
  scalar('poisson-sparse', laws.poisson, methods.poissonSampler, { rate: 0.3 }),
  scalar('poisson-huge', laws.poisson, methods.poissonSampler, { rate: 1e15 }),
  scalar('uniform-int', laws.uniformInt, methods.uniformIntSampler, { min: 0, max: 999 }),
];
