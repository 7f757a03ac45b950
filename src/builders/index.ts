export { followsLaw, lawFindings } from './follows-law.js';
