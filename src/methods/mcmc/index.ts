export type { Kernel, KernelStep } from './kernel.js';
export { independenceKernel, metropolisKernel, randomWalkKernel } from './metropolis.js';
