/** Gauss-Legendre quadrature. */

const POINTS = 32;

/** The positive roots of the Legendre polynomial, by Newton's method, with their weights. */
const RULE = Array.from({ length: POINTS / 2 }, (_, i) => {
  let node = Math.cos((Math.PI * (i + 0.75)) / (POINTS + 0.5));
  let slope = 0;
  for (let step = 0; step < 6; step++) {
    let previous = 1;
    let value = node;
    for (let k = 2; k <= POINTS; k++) {
      [previous, value] = [value, ((2 * k - 1) * node * value - (k - 1) * previous) / k];
    }
    slope = (POINTS * (node * value - previous)) / (node * node - 1);
    node -= value / slope;
  }
  return { node, weight: 2 / ((1 - node * node) * slope * slope) };
});

/** The integral of a smooth f over [a, b] from 32 points. It never evaluates f at an end. */
export function gaussLegendre(f: (x: number) => number, a: number, b: number): number {
  const middle = (a + b) / 2;
  const half = (b - a) / 2;
  let total = 0;
  for (const { node, weight } of RULE) {
    total += weight * (f(middle - half * node) + f(middle + half * node));
  }
  return total * half;
}

/**
 * The integral of f over [a, b], where either end may be infinite, to about 1e-12 of the integral
 * of |f|. It halves the worst panel until the halves agree with the whole, so it copes with kinks
 * and integrable singularities at 0, but can miss a spike far narrower than the interval.
 */
export function quadrature(f: (x: number) => number, a: number, b: number): number {
  if (a === -Infinity && b === Infinity) return quadrature(f, a, 0) + quadrature(f, 0, b);
  if (a === -Infinity) return quadrature((x) => f(-x), -b, Infinity);
  if (b === Infinity) {
    return quadrature(f, a, a + 1) + quadrature((t) => f(a + 1 / t) / t / t, 0, 1);
  }
  const panel = (from: number, to: number) => {
    const middle = (from + to) / 2;
    const value = gaussLegendre(f, from, middle) + gaussLegendre(f, middle, to);
    return { from, middle, to, value, error: Math.abs(value - gaussLegendre(f, from, to)) };
  };
  const panels = [panel(a, b)];
  while (panels.length < 2000) {
    const size = panels.reduce((total, { value }) => total + Math.abs(value), 0);
    if (!Number.isFinite(size)) break;
    const worst = panels.reduce((one, other) => (other.error > one.error ? other : one));
    if (worst.error <= 1e-13 * size) return panels.reduce((total, { value }) => total + value, 0);
    const halves = [panel(worst.from, worst.middle), panel(worst.middle, worst.to)];
    panels.splice(panels.indexOf(worst), 1, ...halves);
  }
  throw new RangeError('the integral does not converge, or its integrand is not finite');
}
