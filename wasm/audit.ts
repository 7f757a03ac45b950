/**
 * The inner loops of the generator audit, in AssemblyScript. They allocate nothing: every `usize` is
 * an address that src/audit/tests/kernels.ts hands in. `npm run build` compiles them.
 */
export { countBits, countBytePairs, countTuples, countWeights, walshTransform } from './counts';
export { countRepeats, joinTuples, nextLandmark, pickMarked } from './repeats';
export { birthdays, countEqual, sortKeys, toSpacings } from './spacings';
export { binaryRank, linearComplexity } from './linear';
