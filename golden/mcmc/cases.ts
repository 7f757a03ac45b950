import type { Rng } from '../../src/index.js';
import {
  estimateMean,
  gibbsKernel,
  randomWalkKernel,
  runChain,
  type Kernel,
} from '../../src/methods/index.js';
import {
  lossProbability,
  normalLogPosterior,
  rateLogPosterior,
  twinPeaks,
} from '../../src/methods/mcmc/examples.js';
import { sum } from '../../src/numerics/elementary.js';
import { goldenCases, type Simulated } from '../figure.js';
import { figures } from './figures.js';

type Point = readonly number[];
type Box = readonly (readonly [from: number, to: number, cells: number])[];

/** By the midpoint rule, which is exact to rounding for a smooth integrand that dies out at the edges. */
function integral(f: (point: Point) => number, [axis, ...others]: Box, fixed: Point = []): number {
  if (!axis) return f(fixed);
  const [from, to, cells] = axis;
  const width = (to - from) / cells;
  let total = 0;
  for (let k = 0; k < cells; k++)
    total += integral(f, others, [...fixed, from + (k + 0.5) * width]);
  return total * width;
}

function expectation(
  f: (point: Point) => number,
  logDensity: (point: Point) => number,
  box: Box,
): number {
  const density = (point: Point) => Math.exp(logDensity(point));
  return integral((point) => f(point) * density(point), box) / integral(density, box);
}

/** The means of separate chains are independent, whatever the correlation within each. */
function byChains<S>(
  f: (state: S) => number,
  kernel: Kernel<S>,
  start: S,
  rng: Rng,
  growth: number,
): Simulated[] {
  const draw = (rng: Rng) => {
    const { draws } = runChain({ kernel, start, burnIn: 200, draws: 300 }, rng);
    return sum(draws.map(f)) / draws.length;
  };
  return [estimateMean({ draw, samples: 200 * growth }, rng)];
}

const PLANE: Box = [
  [-7, 12, 220],
  [-7, 12, 220],
];

const RECOVERIES = [
  [5, 8, 12, 7, 9, 10, 3, 6, 8, 11],
  [10, 14, 7, 11, 13, 8, 15, 9, 10, 16],
];
const recovery = (data: Point) => rateLogPosterior({ data, shape: 2, rate: 1 });

function meanRate(data: Point): number {
  const logDensity = recovery(data);
  return expectation(
    ([theta]) => theta,
    ([theta]) => logDensity(theta),
    [[0, 1, 400]],
  );
}

/** Sixty monthly returns, in percent. */
const RETURNS = [
  7, 13, 10, 17, 11, 3, 15, 9, 12, 12, -6, 7, 9, -1, 8, 8, 7, 19, 9, 12, 3, 16, -2, 20, 14, 5, 8, 6,
  10, -7, -1, -7, -5, 21, -5, 2, -2, 15, 8, 2, -3, 1, 8, 13, 16, -3, -13, 14, 11, 12, -1, -7, 16,
  27, -6, 1, 1, 1, 1, 16,
];

function portfolioAsPrinted(): (point: Point) => number {
  const data = RETURNS.map((percent) => percent / 100);
  const posterior = normalLogPosterior({
    data,
    priorMean: 0.05,
    priorSd: 0.1,
    shape: 2,
    scale: 0.0004,
  });
  return (point) => posterior(point) - Math.log(point[1]);
}

const loss = ([drift, volatility]: Point) =>
  lossProbability({ drift, volatility, horizon: 0.5, loss: 0.1 });

export default goldenCases(figures, {
  'two-peaks-constant': {
    compute: () => integral((point) => Math.exp(twinPeaks.logDensity(point)), PLANE),
  },
  'two-peaks-mean': { compute: () => expectation(([x]) => x, twinPeaks.logDensity, PLANE) },
  'two-peaks-product': {
    compute: () => expectation(([x, y]) => x * y, twinPeaks.logDensity, PLANE),
    // The product has the same law at both peaks, so it does not matter that the chain seldom crosses.
    simulate: (rng, growth) =>
      byChains(([x, y]: Point) => x * y, gibbsKernel(twinPeaks), [0, 4], rng, growth),
  },
  'recovery-rate': {
    compute: () => meanRate(RECOVERIES[0]),
    simulate: (rng, growth) =>
      byChains(
        (theta: number) => theta,
        randomWalkKernel<number>({ logDensity: recovery(RECOVERIES[0]), scale: 0.1 }),
        0.5,
        rng,
        growth,
      ),
    printedValues: [0.1489],
  },
  'two-recovery-rates': { compute: () => RECOVERIES.map(meanRate) },
  'portfolio-loss': {
    compute: () =>
      expectation(loss, portfolioAsPrinted(), [
        [-0.05, 0.18, 80],
        [0.03, 0.2, 80],
      ]),
    simulate: (rng, growth) =>
      byChains(
        loss,
        randomWalkKernel({ logDensity: portfolioAsPrinted(), scale: [0.018, 0.013] }),
        [0.05, 0.1],
        rng,
        growth,
      ),
    printedValues: [0.01],
  },
});
