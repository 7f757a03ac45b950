// The candidate is drawn once, outside the loop, so a rejected one is rejected for ever.
export function semicircle({ radius }, rng) {
  const [x, y] = [2 * rng() - 1, rng()];
  for (;;) if (x * x + y * y < 1) return radius * x;
}
