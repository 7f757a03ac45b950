// stochcheck check dist.normal examples/normal-with-a-bug.mjs
export default function normal({ mean, sd }, rng) {
  const radius = Math.sqrt(-2 * Math.log(1 - rng()));
  return mean + sd ** 2 * radius * Math.cos(2 * Math.PI * rng());
}
