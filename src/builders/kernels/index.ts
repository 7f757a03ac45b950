export { hasDetailedBalance } from './balance.js';
export { isCalibrated, type CalibrationOptions, type SimulatedData } from './calibration.js';
export { keepsTarget, type InvarianceOptions } from './invariance.js';
export { keepsMoving, type MovementOptions } from './movement.js';
export type { ChainState, KernelOptions, KernelTarget } from './target.js';
