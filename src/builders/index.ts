export { followsLaw, lawFindings } from './follows-law.js';
export * from './vectors/index.js';
export * from './estimators/index.js';
export * from './kernels/index.js';
export * from './convergence/index.js';
