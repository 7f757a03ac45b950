export { Accumulator } from './accumulator.js';
export {
  criticalValue,
  estimateFrom,
  withInterval,
  type Estimate,
  type IntervalOptions,
} from './estimate.js';
export { estimateIntegral } from './integral.js';
export { estimateMean } from './mean.js';
