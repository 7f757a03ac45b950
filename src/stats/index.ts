export { andersonDarlingTest } from './anderson-darling.js';
export { binomialTest, type Count } from './binomial.js';
export { chiSquareTest, independenceTest, type ChiSquareResult } from './chi-square.js';
export { dkwBound, ksTest, ksTwoSampleTest } from './kolmogorov-smirnov.js';
export { meanTest, type MeanResult } from './mean.js';
export type { TestResult } from './p-values.js';
