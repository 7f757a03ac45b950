import { requireInteger, requireProbability } from '../numerics/domain.js';
import { incompleteBeta } from '../numerics/incomplete.js';
import { binomialLogMass } from '../numerics/saddle-point.js';
import { discreteLaw, type Law, type LawFormulas } from './law.js';

function binomialFormulas(trials: number, p: number): LawFormulas {
  requireInteger('trials', trials, 0);
  requireProbability('p', p);
  return {
    support: [p === 1 ? trials : 0, p === 0 ? 0 : trials],
    mean: trials * p,
    variance: trials * p * (1 - p),
    mode: Math.min(trials, Math.floor((trials + 1) * p)),
    logDensity(k) {
      if (trials === 0) return 0;
      if (k === 0) return trials * Math.log1p(-p);
      return k === trials ? trials * Math.log(p) : binomialLogMass(k, trials - k, p, 1 - p);
    },
    cdf: (k) => incompleteBeta(k + 1, trials - k, p).upper,
    upperTail: (k) => incompleteBeta(k + 1, trials - k, p).lower,
  };
}

/** The number of successes in `trials` independent trials. */
export function binomial({ trials, p }: { trials: number; p: number }): Law {
  return discreteLaw('binomial', { trials, p }, binomialFormulas(trials, p));
}

/** 1 with probability p, else 0. */
export function bernoulli({ p }: { p: number }): Law {
  const exact = { cdf: () => 1 - p, upperTail: () => p };
  return discreteLaw('bernoulli', { p }, { ...binomialFormulas(1, p), ...exact });
}
