/** For each family, a correct implementation with one error whose size can be dialled. */
import type { Implementation } from '../../src/engine/subject.js';
import { sum } from '../../src/numerics/elementary.js';

type Args = Readonly<Record<string, unknown>>;
type Subject = Implementation<Args>;
type Curve = (...values: number[]) => number;

export interface Ladder {
  readonly contract: string;
  readonly error: string;
  spoil(correct: Subject, size: number): Subject;
}

/** The sizes tried, from the largest down. */
export const RUNGS = [0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001];

/** Spoils the arguments once per batch, so that the implementation keeps its set-up. */
function withArguments(change: (args: Args, size: number) => Args): Ladder['spoil'] {
  return (correct, size) => {
    const spoilt = (args: Args) => ({ ...args, ...change(args, size) });
    const subject: Subject = (args, rng) => correct(spoilt(args), rng);
    const { prepare } = correct;
    return prepare
      ? Object.assign(subject, { prepare: (args: Args) => prepare(spoilt(args)) })
      : subject;
  };
}

const larger = (name: string) =>
  withArguments((args, size) => ({ [name]: (args[name] as number) * (1 + size) }));

const flatter = (name: string) =>
  withArguments((args, size) => ({
    [name]: (x: number, t: number) => (args[name] as Curve)(x, t) * (1 - size),
  }));

export const LADDERS: readonly Ladder[] = [
  { contract: 'dist.normal', error: 'sd too large', spoil: larger('sd') },
  {
    contract: 'dist.mvnormal',
    error: 'correlations too weak',
    spoil: withArguments(({ covariance }, size) => ({
      covariance: (covariance as number[][]).map((row, i) =>
        row.map((x, j) => (i === j ? x : x * (1 - size))),
      ),
    })),
  },
  {
    contract: 'estimator.integral',
    error: 'interval too narrow',
    spoil: (correct, size) => (args, rng) => {
      const { estimate, lower, upper } = correct(args, rng) as Record<string, number>;
      const half = ((upper - lower) / 2) * (1 - size);
      return { estimate, lower: estimate - half, upper: estimate + half };
    },
  },
  {
    contract: 'markov.path',
    error: 'rows blended with their square',
    spoil: withArguments(({ transition }, size) => ({
      transition: (transition as number[][]).map((row) => {
        const squares = sum(row.map((p) => p * p));
        return row.map((p) => (1 - size) * p + (size * p * p) / squares);
      }),
    })),
  },
  { contract: 'process.poisson', error: 'rate too large', spoil: larger('rate') },
  { contract: 'mcmc.step', error: 'log density too flat', spoil: flatter('logDensity') },
  {
    contract: 'sde.milstein',
    error: 'correction term too small',
    spoil: flatter('diffusionDerivative'),
  },
  { contract: 'reaction.ssa', error: 'all rates too large', spoil: larger('time') },
];
