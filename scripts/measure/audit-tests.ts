/** The tests of the generator audit, each on a small block of a cryptographic stream. */
import { createCipheriv } from 'node:crypto';
import { pValueOf, TESTS } from '../../src/audit/tests/index.js';
import type { Rng, WordGenerator } from '../../src/methods/index.js';
import type { NullTest } from './null-tests.js';

const SMALL_BLOCK = 2 ** 16;

/** AES-128 in counter mode, with a key drawn from `rng`. */
export function cipherWords(rng: Rng): WordGenerator {
  const key = Uint8Array.from({ length: 16 }, () => 256 * rng());
  const cipher = createCipheriv('aes-128-ctr', key, new Uint8Array(16));
  return {
    range: 2 ** 32,
    fill(words) {
      const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
      bytes.set(cipher.update(bytes.fill(0)));
    },
  };
}

export const AUDIT_NULL_TESTS: readonly NullTest[] = TESTS.map((test) => {
  const name = `${test.family}/${test.name.replace(/\W+/g, '-')}`;
  // Its law is exact at any length, and its cost grows as the square.
  const size = test.family === 'linear-complexity' ? 1024 : SMALL_BLOCK;
  return {
    id: `audit.${name}`,
    run(rng) {
      const words = new Uint32Array(Math.max(test.least, Math.min(test.most, size)));
      cipherWords(rng).fill(words);
      return [{ test: name, pValue: pValueOf(test, words) }];
    },
  };
});
