export { jointNormalFindings } from './joint-normal.js';
