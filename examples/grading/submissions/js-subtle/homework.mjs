// The mean is 1% too large, and the proposal leans to the right.
export const randExp = (rate, n) =>
  Array.from({ length: n }, () => (-1.01 * Math.log(1 - Math.random())) / rate);

export function metropolis({ logDensity, x }, rng) {
  const y = x + 2 * rng() - 0.9;
  return Math.log(rng()) < logDensity(y) - logDensity(x) ? y : x;
}
