import { mean, sampleVariance } from 'simple-statistics';
import { createRng, estimateIntegral } from '../../src/methods/index.js';
import { leastSeconds, type Row } from './harness.js';

export default function* benchmark(): Iterable<Row> {
  const [samples, f, rng] = [2e6, (x: number) => x * x, createRng(1)];
  const stored = leastSeconds(() => {
    const values = Array.from({ length: samples }, () => f(rng()));
    return [mean(values), sampleVariance(values)];
  });
  const streamed = leastSeconds(() => estimateIntegral({ f, a: 0, b: 1, samples }, rng));
  yield {
    name: 'estimateIntegral',
    value: streamed / stored,
    unit: 'of the time with simple-statistics',
  };
}
