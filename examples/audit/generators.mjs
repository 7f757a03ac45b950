// Generators to audit. Each takes a seed and returns a function that gives the next output.

/** Adds a constant to 32 bits of state, and scrambles the sum. */
export function tiny(seed) {
  let state = scramble(seed);
  return () => scramble((state = (state + 0x9e3779b9) | 0)) >>> 0;
}

/** Doty-Humphrey's SFC32, as floats in [0, 1). */
export const sfc32 = (seed) => sfcFrom(scramble(seed), 12);

/** The same generator, started straight from the seed. */
export const hastySfc32 = (seed) => sfcFrom(seed, 0);

function sfcFrom(seed, discarded) {
  let [a, b, c, counter] = [0, seed, 0x6a09e667, 1];
  function next() {
    const output = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = Math.imul(c, 9);
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return (output >>> 0) / 2 ** 32;
  }
  for (let i = 0; i < discarded; i++) next();
  return next;
}

function scramble(word) {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
