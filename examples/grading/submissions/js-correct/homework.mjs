// Correct, in JavaScript.
const exponential = () => -Math.log(1 - Math.random());
const choose = (n, k) => (k === 0 ? 1 : (choose(n, k - 1) * (n - k + 1)) / k);
const Z = { 0.8: 1.281552, 0.9: 1.644854, 0.95: 1.959964, 0.99: 2.575829 };

export const randExp = (rate, n) => Array.from({ length: n }, () => exponential() / rate);

export function rejection({ density, proposalQuantile, proposalDensity, bound }, rng) {
  for (;;) {
    const x = proposalQuantile(rng());
    if (exponential() > Math.log((bound * proposalDensity(x)) / density(x))) return x;
  }
}

export function integrate({ f, a, b, samples, level }, rng) {
  let [mean, squares] = [0, 0];
  for (let n = 1; n <= samples; n++) {
    const gap = (b - a) * f(a + (b - a) * rng()) - mean;
    mean += gap / n;
    squares += (gap * gap * (n - 1)) / n;
  }
  const reach = Z[level] * Math.sqrt(squares / (samples - 1) / samples);
  return { estimate: mean, lower: mean - reach, upper: mean + reach };
}

export function metropolis({ logDensity, x }, rng) {
  const y = x + exponential() - exponential();
  return Math.log(rng()) < logDensity(y) - logDensity(x) ? y : x;
}

export const eulerMaruyama = ({ drift, diffusion, x0, dt, dW }) =>
  dW.reduce((x, dw, i) => x + drift(x, i * dt) * dt + diffusion(x, i * dt) * dw, x0);

export function gillespie({ reactants, products, rates, initial, time }, rng) {
  let counts = initial;
  for (let now = 0; ;) {
    const a = rates.map((rate, j) =>
      counts.reduce((p, n, s) => p * choose(n, reactants[j][s]), rate),
    );
    const total = a.reduce((sum, one) => sum + one);
    if (!(total > 0) || (now += exponential() / total) > time) return counts;
    let left = rng() * total;
    const j = a.findIndex((one) => (left -= one) < 0);
    counts = counts.map((n, s) => n + products[j][s] - reactants[j][s]);
  }
}
