// Sound and weak streams of words, each of the form that `audit` takes.
import { cipherWords } from '../../scripts/measure/audit-tests.js';
import { createRng } from '../../src/methods/index.js';

export const sound = (...labels) => cipherWords(createRng(1, ...labels));

export function soundWords(length, ...labels) {
  const words = new Uint32Array(length);
  sound(...labels).fill(words);
  return words;
}

export const fromNext = (next, range = 2 ** 32) => ({
  range,
  fill(words) {
    for (let i = 0; i < words.length; i++) words[i] = next();
  },
});

/** A sound stream in which `change(word, earlier)` replaces one word in `period`, at random. */
export function tampered(period, change) {
  const base = sound('base');
  const rng = createRng(1, 'tamper');
  const wait = () => Math.ceil(Math.log(1 - rng()) / Math.log1p(-1 / period));
  return {
    range: 2 ** 32,
    fill(words) {
      base.fill(words);
      for (let i = wait(); i < words.length; i += wait()) {
        words[i] = change(words[i], (lag) => words[i - lag] ?? words[i]);
      }
    },
  };
}

/** x(n) = combine(x(n - far), x(n - near)). */
export function lagged(far, near, combine, range?) {
  const ring = soundWords(2 ** 16, 'ring').map((word) => word % (range ?? 2 ** 32));
  let n = 0;
  return fromNext(() => {
    n++;
    return (ring[n & 0xffff] = combine(ring[(n - far) & 0xffff], ring[(n - near) & 0xffff]));
  }, range);
}

/** A stream that starts again after `period` words. */
export function cyclic(period) {
  const words = soundWords(period, 'cycle');
  let n = 0;
  return fromNext(() => words[n++ % period]);
}

/** A good hash of a 32-bit counter, which never repeats a value. */
export function permutation() {
  let n = 0;
  return fromNext(() => {
    let x = n++;
    for (let round = 0; round < 4; round++) x = Math.imul(x ^ (x >>> 15), 0x2c1b3c6d);
    return x ^ (x >>> 16);
  });
}
