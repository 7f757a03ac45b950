export { Accumulator } from './accumulator.js';
export { estimateAntithetic } from './antithetic.js';
export { blackScholes, type EuropeanTerms, type OptionTerms } from './black-scholes.js';
export { estimateBoxIntegral, estimateVolume } from './box.js';
export { mostEfficient, splitError } from './compare.js';
export { estimateConditional } from './conditional.js';
export { estimateWithControls, type ControlEstimate } from './control-variates.js';
export { estimateFrom, type Estimate, type IntervalOptions } from './estimate.js';
export {
  estimateImportance,
  estimateSelfNormalised,
  estimateTilted,
  type ImportanceEstimate,
} from './importance.js';
export { estimateIntegral } from './integral.js';
export { estimateMean } from './mean.js';
export { bestNormalShift, estimateNormalTail } from './normal-tail.js';
export { priceAsianCall, priceEuropean } from './options.js';
export type { Proposal as ImportanceProposal } from './proposal.js';
export { estimateQuasiIntegral } from './quasi.js';
export { estimateRatio } from './ratio.js';
export { midpointRule, riemannSum } from './rules.js';
export {
  requiredSamples,
  sequentialMean,
  twoStageMean,
  type ControlledEstimate,
} from './run-length.js';
export {
  estimateStratified,
  intervalStrata,
  optimalAllocation,
  type StratifiedEstimate,
  type Stratum,
} from './stratified.js';
export { weightDiagnostics, type WeightDiagnostics } from './weights.js';
