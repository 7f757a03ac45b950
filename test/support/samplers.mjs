// Samplers as users write them, right and wrong. Each name starts with its contract's.
const z = (rng) => Math.sqrt(-2 * Math.log(1 - rng())) * Math.cos(2 * Math.PI * rng());
const coarse = (rng) => () => Math.floor(rng() * 2 ** 32) / 2 ** 32;

function logGamma(shape, rng) {
  if (shape < 1) return logGamma(shape + 1, rng) + Math.log(1 - rng()) / shape;
  const d = shape - 1 / 3;
  for (;;) {
    const x = z(rng);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(rng()) < (x * x) / 2 + d - d * v + d * Math.log(v))
      return Math.log(d * v);
  }
}

export const normalPlain = ({ mean, sd }, rng) => mean + sd * z(rng);
export const normal32Bit = ({ mean, sd }, rng) => mean + sd * z(coarse(rng));
export const normalFloat32 = ({ mean, sd }, rng) => Math.fround(mean + sd * z(rng));
export const exponential32Bit = ({ rate }, rng) => -Math.log(1 - coarse(rng)()) / rate;
export const gammaUnderflowing = ({ shape, rate }, rng) => Math.exp(logGamma(shape, rng)) / rate;
export const betaRounding = ({ alpha, beta }, rng) => {
  const [x, y] = [logGamma(alpha, rng), logGamma(beta, rng)];
  const top = Math.max(x, y);
  return Math.exp(x - top) / (Math.exp(x - top) + Math.exp(y - top));
};

let previous = 0;
export const normalWide = ({ mean, sd }, rng) => mean + 1.01 * sd * z(rng);
export const normalRareNaN = (params, rng) => (rng() < 2e-5 ? NaN : normalPlain(params, rng));
export const normalCorrelated = ({ mean, sd }, rng) =>
  mean + sd * (previous = 0.02 * previous + Math.sqrt(1 - 0.02 ** 2) * z(rng));
export const normalRegime = ({ mean, sd }, rng) => mean + (sd < 0.03 ? 1.05 : 1) * sd * z(rng);
export const gammaSpecialValue = ({ shape, rate }, rng) =>
  gammaUnderflowing({ shape: shape === 0.5 ? 0.55 : shape, rate }, rng);

let cachedSd;
export const normalStaleCache = ({ mean, sd }, rng) => mean + (cachedSd ??= sd) * z(rng);
