import { goldenCases } from '../figure.js';

export default goldenCases({}, {});
