import { baselineSeconds, commandSeconds, inBaselines, stochcheck, type Row } from './harness.js';

export default function* benchmark(): Iterable<Row> {
  const spectral = `${stochcheck} spectral --a 0x2360ed051fc65da44385df649fccf645`;
  yield inBaselines('spectral, modulus 2^128', `${spectral} --c 1 --m 2^128`, 1);
  // The slowest case: the whole allowance for factoring is spent, and the period stays unknown.
  const seconds = commandSeconds(`${spectral} --m "(2^64-59)*(2^64-83)" --dims 8`, 3, 3);
  const name = 'spectral, a product of two 64-bit primes';
  yield { name, value: seconds / baselineSeconds(), unit: 'baselines', most: 1 };
}
