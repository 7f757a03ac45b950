export * from './random/index.js';
export * from './sampling/index.js';
