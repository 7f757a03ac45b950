import { inBaselines, stochcheck, type Row } from './harness.js';

export default function* benchmark(): Iterable<Row> {
  const command = `${stochcheck} check dist.normal examples/libraries/d3-random.mjs#normal`;
  yield inBaselines('check dist.normal', command, 1, 5);
}
