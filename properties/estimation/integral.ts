import {
  defineContract,
  hasErrorRate,
  integer,
  integrand,
  real,
  uniformMoments,
} from '../../src/index.js';
import { estimateIntegral } from '../../src/methods/index.js';
import { cite } from '../sources.js';
import { heights, integralFaults, type IntegralArguments } from './integral-faults.js';
import {
  intervalClaims,
  intervalShape,
  level,
  perCase,
  truthOf,
  unfit,
  type Theory,
} from './interval-claims.js';
import { zInterval } from './textbook.js';

/** The design is free, so the bands must hold antithetic pairs and fitted controls too. */
const theory = perCase(({ f, a, b, samples }: IntegralArguments): Theory => {
  const plain = uniformMoments(f, a, b);
  const paired = uniformMoments((x) => f(x) + f(a + b - x), a, b);
  return {
    truth: (b - a) * plain.mean,
    magnitude: (b - a) * Math.sqrt(plain.variance),
    relativeBias: 3 / Math.sqrt(samples),
    basis: {
      samples: samples / 2,
      skewness: Math.max(1, Math.abs(paired.skewness), Math.abs(plain.skewness) / Math.SQRT2),
      excessKurtosis: Math.max(paired.excessKurtosis, plain.excessKurtosis / 2),
    },
  };
});

export const integralContract = defineContract({
  id: 'estimator.integral',
  summary:
    'A Monte Carlo estimate of the integral of f(x) over [a, b] from about `samples` points, with a two-sided confidence interval. Any design whose interval is valid passes.',
  source: cite('mirzaei', '4.1'),
  parameters: {
    f: integrand(),
    a: real({ usual: [-2, 2], extreme: [-100, 100], special: [1, -1] }),
    b: real({ usual: [-2, 3], extreme: [-100, 100], simplest: 1, special: [2] }),
    samples: integer({ usual: [200, 1000], extreme: [30, 100_000], scale: 'log' }),
    level,
  },
  adapt({ a, b, ...rest }) {
    const [low, high] = [Math.min(Number(a), Number(b)), Math.max(Number(a), Number(b))];
    return { ...rest, a: low === high ? low - 1 : low, b: high };
  },
  problem: (params) => (params.b > params.a ? unfit(theory)(params) : 'b must exceed a'),
  edgeCases: [
    { f: 'sin(3*x)', a: -1, b: 2 },
    { f: '50 + cos(2*x)', a: 1, b: 3 },
    { f: 'exp(x)', a: -1, b: -0.5, level: 0.9 },
  ],
  result: intervalShape,
  cases: 8,
  size: 3000,
  leastSize: 400,
  properties: [
    ...intervalClaims(theory, ({ samples }) => samples / 200),
    hasErrorRate({
      ...truthOf(theory),
      sizes: [200, 500, 1250],
      orFaster: true,
      tolerance: 0.1,
      cost: 32,
    }),
  ],
  reference: estimateIntegral,
  alternatives: { 'z-interval': (args, rng) => zInterval(heights(args, rng), args.level) },
  faults: integralFaults,
});
