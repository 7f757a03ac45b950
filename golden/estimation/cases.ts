import { asianPrice } from '../../properties/estimation/option-prices.js';
import {
  cauchy,
  createRng,
  exponential,
  normal,
  sine,
  uniformMoments,
  type Rng,
} from '../../src/index.js';
import {
  bestNormalShift,
  blackScholes,
  estimateAntithetic,
  estimateBoxIntegral,
  estimateConditional,
  estimateImportance,
  estimateIntegral,
  estimateMean,
  estimateNormalTail,
  estimateSelfNormalised,
  estimateVolume,
  estimateWithControls,
  midpointRule,
  optimalAllocation,
  priceAsianCall,
  priceEuropean,
  requiredSamples,
  riemannSum,
  standardExponential,
  weibullSampler,
  type Estimate,
  type EuropeanTerms,
} from '../../src/methods/index.js';
import { forwardPrice, shiftToStrike } from '../../src/methods/estimation/black-scholes.js';
import {
  birthdayProbability,
  birthdaySampler,
  coatsSampler,
  montyHallSampler,
} from '../../src/methods/estimation/puzzles.js';
import { goldenCases, type Recipe, type Simulated } from '../figure.js';
import { figures } from './figures.js';

type Curve = (x: number) => number;
type Run = (samples: number, rng: Rng) => Simulated;

const SAMPLES = 50_000;
const Z = normal({ mean: 0, sd: 1 });
const REED = { spot: 40, strike: 45, expiry: 0.5, rate: 0.02, volatility: 0.3 };

const simulated = (...runs: Run[]): Recipe => ({
  simulate: (rng, growth) => runs.map((run) => run(SAMPLES * growth, rng)),
});

const meanOf =
  (draw: (rng: Rng) => number): Run =>
  (samples, rng) =>
    estimateMean({ draw, samples }, rng);

/** By the midpoint rule, whose error here is below 1e-9, and by simulation. */
const integral = (f: Curve, a: number, b: number): Recipe => ({
  compute: () => midpointRule({ f, a, b, panels: 40_000 }),
  ...simulated((samples, rng) => estimateIntegral({ f, a, b, samples }, rng)),
});

const option = (terms: EuropeanTerms): Recipe => ({
  compute: () => blackScholes(terms).price,
  ...simulated((samples, rng) => priceEuropean({ ...terms, samples }, rng)),
});

/** The variance of one term that short runs report, on average. */
const termVariance =
  (run: (length: number, rng: Rng) => Estimate, length = 250): Run =>
  (samples, rng) =>
    meanOf((source) => length * run(length, source).standardError ** 2)(samples / length, rng);

const varianceOf = (f: Curve) => uniformMoments(f).variance;

/** The normal tail past `edge`, on its side of 0, from an exponential that starts there. */
function tailBeyond(edge: number): (samples: number, rng: Rng) => Estimate {
  const proposal = {
    draw: (rng: Rng) => edge + Math.sign(edge) * standardExponential(rng),
    logDensity: (x: number) => -Math.abs(x - edge),
  };
  return (samples, rng) => estimateImportance({ f: () => 1, target: Z, proposal, samples }, rng);
}

const cosine = (x: number) => Math.cos(x) / (1 + x * x);
const corner = (dimension: number, x: number) => Array<number>(dimension).fill(x);
const exponentialOfUniform = (rng: Rng) => Math.exp(rng());

export default goldenCases(figures, {
  'sine-integral': integral(Math.sin, 0, 1),
  'gaussian-polynomial': simulated((samples, rng) => {
    const f = (x: number) => (x ** 4 - x + 1) * Math.exp((-x * x) / 2);
    return estimateImportance({ f, proposal: normal({ mean: 0, sd: 2 }), samples }, rng);
  }),
  'run-length': {
    compute: () => requiredSamples({ sd: 0.5, precision: 5e-4, level: 1 - 2 * Z.upperTail(1.96) }),
  },
  'far-normal-tail': {
    ...simulated(tailBeyond(-4.5)),
    printedErrors: [Math.sqrt(figures['far-tail-variance'].value / 1e7)],
  },
  'far-tail-variance': {
    compute: () => varianceOf((u) => Math.exp(Z.logDensity(Math.log(u) - 4.5)) / u),
    ...simulated(termVariance(tailBeyond(-4.5))),
  },
  'exponential-polynomial': simulated((samples, rng) => {
    const f = (x: number) => (x * x - x) * Math.exp(-x / 2);
    return estimateImportance({ f, proposal: exponential({ rate: 0.25 }), samples }, rng);
  }),
  'european-call': {
    ...option({ spot: 102, strike: 100, expiry: 0.5, rate: 0.04, volatility: 0.3 }),
    printedValues: [10.0314],
    printedErrors: [0.2898 / 1.96],
  },
  'weibull-mean': simulated((samples, rng) => {
    const draw = weibullSampler({ shape: 2.5, scale: 1 });
    return meanOf((source) => Math.hypot(1, draw(source)))(samples, rng);
  }),
  'sine-weighted-integral': simulated((samples, rng) => {
    const f = (x: number) => (x + Math.sqrt(x)) * Math.sin(x);
    return estimateImportance({ f, proposal: sine(), samples }, rng);
  }),
  'monty-hall': simulated(meanOf(montyHallSampler({ switching: true }))),
  'normal-cauchy': simulated(
    ...[0, 2, 4].map((seen): Run => {
      const proposal = normal({ mean: seen, sd: 1 });
      const target = { logDensity: (x: number) => proposal.logDensity(x) - Math.log1p(x * x) };
      return (samples, rng) =>
        estimateSelfNormalised({ f: (x) => x, target, proposal, samples }, rng);
    }),
  ),
  birthday: {
    compute: () => [23, 50].map((people) => birthdayProbability({ people })),
    ...simulated(...[23, 50].map((people) => meanOf(birthdaySampler({ people })))),
  },
  'importance-variances': {
    compute: () => [varianceOf((u) => u * u), varianceOf((u) => Math.sqrt(u) / 2)],
    ...simulated(
      termVariance((samples, rng) =>
        estimateIntegral({ f: (x) => x * x, a: 0, b: 1, samples }, rng),
      ),
      termVariance((samples, rng) => {
        const proposal = { quantile: Math.sqrt, logDensity: (x: number) => Math.log(2 * x) };
        return estimateImportance({ f: (x) => x * x, proposal, samples }, rng);
      }),
    ),
  },
  'shifted-tail': {
    ...simulated((samples, rng) => estimateNormalTail({ threshold: 3, samples }, rng)),
    printedValues: [(1.3478e-3 + 1.3509e-3) / 2],
    printedErrors: [(1.3509e-3 - 1.3478e-3) / 2 / 1.96],
  },
  // The reference value comes from a search on the flat bottom of the variance.
  'best-shift': { compute: () => bestNormalShift(3), tolerance: 1e-7 },
  pi: {
    ...simulated((samples, rng) => {
      const inside = ([x, y]: number[]) => x * x + y * y <= 1;
      return estimateVolume({ inside, lower: [-1, -1], upper: [1, 1], samples }, rng);
    }),
    printedErrors: [Math.sqrt((Math.PI * (4 - Math.PI)) / 1000)],
  },
  'conditioned-exponential': simulated((samples, rng) => {
    const conditionalMean = (u: number) => Math.exp(-(u ** 3));
    return estimateConditional({ draw: (source) => 1 + source(), conditionalMean, samples }, rng);
  }),
  'gamma-integral': integral((x) => x ** 1.5 * Math.exp(-x), 0, 1),
  coats: simulated(meanOf(coatsSampler({ guests: 10 }))),
  'd1-d2': { compute: () => [blackScholes(REED).d1, blackScholes(REED).d2] },
  'call-price': option(REED),
  'put-price': option({ ...REED, kind: 'put' }),
  'forward-prices': { compute: () => [1, 2, 3, 4].map((k) => forwardPrice(REED, k / 8)) },
  'asian-call': {
    // Both this and the reference value are three-dimensional quadratures.
    compute: () => asianPrice({ ...REED, dates: 4 }),
    tolerance: 1e-6,
    ...simulated((samples, rng) => priceAsianCall({ ...REED, dates: 4, samples }, rng)),
  },
  'reduced-variances': {
    compute() {
      const slope = 12 * uniformMoments((u) => Math.exp(u) * (u - 0.5)).mean;
      const pair = (u: number) => (Math.exp(u) + Math.exp(1 - u)) / 2;
      return [Math.exp, (u: number) => Math.exp(u) - slope * u, pair].map(varianceOf);
    },
    ...simulated(
      termVariance((samples, rng) => estimateMean({ draw: exponentialOfUniform, samples }, rng)),
      (samples, rng) => {
        const draw = (source: Rng) => ((u) => [Math.exp(u), u])(source());
        const run = (length: number, source: Rng) =>
          estimateWithControls({ draw, means: [0.5], samples: length }, source);
        const result = termVariance(run)(samples, rng);
        // Fitting the slope moves the reported variance by about one part in the run's length.
        return { ...result, bias: result.estimate / 250 };
      },
      termVariance((pairs, rng) => estimateAntithetic({ draw: exponentialOfUniform, pairs }, rng)),
    ),
  },
  'optimal-shares': {
    compute: () =>
      optimalAllocation({ probabilities: [0.5, 0.5], sds: [1 / 12, 4 / 45].map(Math.sqrt) }).shares,
  },
  'normal-tail': simulated(tailBeyond(4)),
  'singular-integral': simulated((samples, rng) => {
    const proposal = {
      quantile: (u: number) => u * u,
      logDensity: (x: number) => -Math.log(4 * x) / 2,
    };
    return estimateImportance({ f: (x) => Math.exp(-x) / Math.sqrt(x), proposal, samples }, rng);
  }),
  'exercise-and-shift': {
    compute: () => [blackScholes(REED).exerciseProbability, shiftToStrike(REED)],
  },
  'riemann-sums': {
    compute: () =>
      [1, 2, 3, 4, 5, 6].map((k) => riemannSum({ f: cosine, a: 0, b: 1, panels: 10 ** k })),
  },
  'cosine-integral': {
    ...integral(cosine, 0, 1),
    printedValues: [0.683162],
    printedErrors: [0.0007068541 / 3],
  },
  'ten-dimensions': {
    ...simulated((samples, rng) => {
      const f = (x: number[]) =>
        Math.cos(x.reduce((all, one) => all * one)) / x.reduce((all, one) => all + one * one, 1);
      return estimateBoxIntegral({ f, lower: corner(10, 0), upper: corner(10, 1), samples }, rng);
    }),
    printedValues: [0.2427743],
    printedErrors: [0.0001752757 / 3],
  },
  'cauchy-integral': {
    // The seed is immaterial: the Cauchy terms are all π, and the ends of both laws are probed.
    compute() {
      const [heavy, light] = [cauchy({ location: 0, scale: 1 }), Z].map((proposal) =>
        estimateImportance({ f: (x) => 1 / (1 + x * x), proposal, samples: 1000 }, createRng(0)),
      );
      return heavy.reliable && !light.reliable ? heavy.estimate : NaN;
    },
  },
});
