export { createRng } from './default-rng.js';
export type { Rng, Sampler } from './rng.js';
export { deriveSeed, type Label } from './seed.js';
