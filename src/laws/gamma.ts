import { requireInteger, requirePositive } from '../numerics/domain.js';
import { incompleteGamma } from '../numerics/incomplete.js';
import { poissonLogMass } from '../numerics/saddle-point.js';
import { continuousLaw, type Law, type LawFormulas } from './law.js';

function gammaFormulas(shape: number, rate: number): LawFormulas {
  requirePositive('shape', shape);
  requirePositive('rate', rate);
  return {
    support: [0, Infinity],
    mean: shape / rate,
    variance: shape / rate ** 2,
    logDensity(x) {
      if (x === 0) return shape === 1 ? Math.log(rate) : (1 - shape) * Infinity;
      return poissonLogMass(shape, rate * x) + Math.log(shape) - Math.log(x);
    },
    cdf: (x) => incompleteGamma(shape, rate * x).lower,
    upperTail: (x) => incompleteGamma(shape, rate * x).upper,
  };
}

/** The gamma law with mean shape / rate. */
export function gamma({ shape, rate }: { shape: number; rate: number }): Law {
  return continuousLaw('gamma', { shape, rate }, gammaFormulas(shape, rate));
}

/** The sum of `shape` independent exponentials with this rate. */
export function erlang({ shape, rate }: { shape: number; rate: number }): Law {
  requireInteger('shape', shape, 1);
  return continuousLaw('erlang', { shape, rate }, gammaFormulas(shape, rate));
}

/** The chi-square law. `df` need not be an integer. */
export function chiSquare({ df }: { df: number }): Law {
  requirePositive('df', df);
  return continuousLaw('chi-square', { df }, gammaFormulas(df / 2, 0.5));
}

/** The law of scale / G, where G is gamma with this shape and rate 1. */
export function inverseGamma({ shape, scale }: { shape: number; scale: number }): Law {
  requirePositive('scale', scale);
  const unit = gamma({ shape, rate: 1 });
  return continuousLaw(
    'inverse-gamma',
    { shape, scale },
    {
      support: [0, Infinity],
      mean: shape > 1 ? scale / (shape - 1) : Infinity,
      variance: shape > 2 ? (scale / (shape - 1)) ** 2 / (shape - 2) : Infinity,
      logDensity: (x) =>
        x === 0 ? -Infinity : unit.logDensity(scale / x) + Math.log(scale) - 2 * Math.log(x),
      cdf: (x) => unit.upperTail(scale / x),
      upperTail: (x) => unit.cdf(scale / x),
      quantile: (p) => scale / unit.upperQuantile(p),
      upperQuantile: (p) => scale / unit.quantile(p),
    },
  );
}
