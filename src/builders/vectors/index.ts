export { jointNormalFindings } from './joint-normal.js';
export { vectorIndependenceFindings } from './independence.js';
