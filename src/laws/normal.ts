import { requireFinite, requirePositive } from '../numerics/domain.js';
import { LOG_SQRT_2PI, normalCdf, normalQuantile } from '../numerics/normal.js';
import { continuousLaw, type Law } from './law.js';

/** The normal law with this mean and standard deviation. */
export function normal({ mean, sd }: { mean: number; sd: number }): Law {
  requireFinite('mean', mean);
  requirePositive('sd', sd);
  return continuousLaw(
    'normal',
    { mean, sd },
    {
      support: [-Infinity, Infinity],
      mean,
      variance: sd * sd,
      logDensity: (x) => -0.5 * ((x - mean) / sd) ** 2 - Math.log(sd) - LOG_SQRT_2PI,
      cdf: (x) => normalCdf((x - mean) / sd),
      upperTail: (x) => normalCdf((mean - x) / sd),
      quantile: (p) => mean + sd * normalQuantile(p),
      upperQuantile: (p) => mean - sd * normalQuantile(p),
    },
  );
}

/** The law of exp(Y), where Y is normal with mean `mu` and standard deviation `sigma`. */
export function lognormal({ mu, sigma }: { mu: number; sigma: number }): Law {
  requireFinite('mu', mu);
  requirePositive('sigma', sigma);
  const log = normal({ mean: mu, sd: sigma });
  return continuousLaw(
    'lognormal',
    { mu, sigma },
    {
      support: [0, Infinity],
      mean: Math.exp(mu + log.variance / 2),
      variance: Math.expm1(log.variance) * Math.exp(2 * mu + log.variance),
      logDensity: (x) => (x === 0 ? -Infinity : log.logDensity(Math.log(x)) - Math.log(x)),
      cdf: (x) => log.cdf(Math.log(x)),
      upperTail: (x) => log.upperTail(Math.log(x)),
      quantile: (p) => Math.exp(log.quantile(p)),
      upperQuantile: (p) => Math.exp(log.upperQuantile(p)),
    },
  );
}
