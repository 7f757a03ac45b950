/** For each family, a correct implementation with one error whose size can be dialled. */
import contracts from '../../properties/index.js';
import { audit } from '../../src/audit/index.js';
import { findContract } from '../../src/engine/catalogue.js';
import { localSubject } from '../../src/engine/local-subject.js';
import { runContract } from '../../src/engine/runner.js';
import { DEFAULT_ALPHA, type Effort } from '../../src/engine/settings.js';
import type { Implementation } from '../../src/engine/subject.js';
import { createRng, geometricSampler } from '../../src/methods/index.js';
import { normalised } from '../../src/numerics/elementary.js';
import { cipherWords } from './audit-tests.js';

type Args = Readonly<Record<string, unknown>>;
type Subject = Implementation<Args>;
type Curve = (...values: number[]) => number;

type Spoil = (correct: Subject, size: number) => Subject;

export interface Ladder {
  readonly id: string;
  readonly error: string;
  readonly efforts: readonly Effort[];
  isCaught(size: number, effort: Effort, seed: number): Promise<boolean>;
}

/** The sizes tried, from the largest down. */
export const RUNGS = [0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 5e-3, 2e-3, 1e-3, 5e-4, 2e-4, 1e-4];

function ofContract(id: string, error: string, spoil: Spoil): Ladder {
  const contract = findContract(contracts, id);
  return {
    id,
    error,
    efforts: ['quick', 'standard', 'thorough'],
    async isCaught(size, effort, seed) {
      const subject = localSubject(spoil(contract.reference as Subject, size), Infinity);
      const settings = {
        seed,
        effort,
        alpha: DEFAULT_ALPHA,
        range: 'usual',
        explain: false,
      } as const;
      return (await runContract(contract, subject, settings)).verdict === 'fail';
    },
  };
}

/** The generators' contracts are exact, so that family's row is the audit's. */
const biasedBit: Ladder = {
  id: 'audit',
  error: 'one bit set too often',
  efforts: ['quick', 'standard'],
  async isCaught(size, effort, seed) {
    const rng = createRng(seed);
    const sound = cipherWords(rng);
    // Half of the bits that are forced were set already.
    const gap = size < 0.5 ? geometricSampler({ p: 2 * size }) : () => 1;
    const fill = (words: Uint32Array) => {
      sound.fill(words);
      for (let i = gap(rng) - 1; i < words.length; i += gap(rng)) words[i] |= 1 << 11;
    };
    const options = { battery: effort === 'quick' ? 'quick' : 'standard', seed, jobs: 1 } as const;
    return (await audit({ range: sound.range, fill }, options)).verdict === 'fail';
  },
};

/** Spoils the arguments once per batch, so that the implementation keeps its set-up. */
function withArguments(change: (args: Args, size: number) => Args): Spoil {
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

const weakerCorrelations = withArguments(({ covariance }, size) => ({
  covariance: (covariance as number[][]).map((row, i) =>
    row.map((x, j) => (i === j ? x : x * (1 - size))),
  ),
}));

const narrower: Spoil = (correct, size) => (args, rng) => {
  const { estimate, lower, upper } = correct(args, rng) as Record<string, number>;
  const half = ((upper - lower) / 2) * (1 - size);
  return { estimate, lower: estimate - half, upper: estimate + half };
};

const stickier = withArguments(({ transition }, size) => ({
  transition: (transition as number[][]).map((row, i) =>
    normalised(row.map((p, j) => (i === j ? p * (1 + size) : p))),
  ),
}));

export const LADDERS: readonly Ladder[] = [
  biasedBit,
  ofContract('dist.normal', 'sd too large', larger('sd')),
  ofContract('dist.mvnormal', 'correlations too weak', weakerCorrelations),
  ofContract('estimator.integral', 'interval too narrow', narrower),
  ofContract('markov.path', 'odds of staying put too high', stickier),
  ofContract('process.poisson', 'rate too large', larger('rate')),
  ofContract('mcmc.step', 'log density too flat', flatter('logDensity')),
  ofContract('sde.milstein', 'correction term too small', flatter('diffusionDerivative')),
  ofContract('reaction.ssa', 'all rates too large', larger('time')),
  ofContract('optimize.evolution', 'mutations too large', larger('sigma')),
];
