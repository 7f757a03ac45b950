// The candidate is drawn once, outside the loop, so a rejected one is rejected for ever.
export function rejection({ density, proposalQuantile, proposalDensity, bound }, rng) {
  const [x, u] = [proposalQuantile(rng()), rng()];
  for (;;) if (u * bound * proposalDensity(x) < density(x)) return x;
}
