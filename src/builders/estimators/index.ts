export { coverageBand, type CoverageBand, type IntervalBasis } from './coverage-band.js';
export { coverageFindings, hasCoverage, type CoverageOptions } from './coverage.js';
export { hasErrorRate, type ErrorRateOptions } from './error-rate.js';
export { integrand, uniformMoments, type IntegrandOptions } from './integrand.js';
export { hasOrderedInterval } from './interval.js';
export {
  hasStandardError,
  hasVariance,
  type StandardErrorOptions,
  type VarianceOptions,
} from './spread.js';
export { isUnbiased, type UnbiasedOptions } from './unbiased.js';
