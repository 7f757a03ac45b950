/**
 * The regularised incomplete gamma and beta functions. The smaller tail is always computed
 * directly. Series and continued fractions need about sqrt(shape) terms, so past `LARGE` the
 * density is integrated instead, at a cost that does not depend on the shape.
 */
import { log1pMinusX } from './elementary.js';
import { gaussLegendre } from './quadrature.js';
import { binomialLogMass, meanExcess, poissonLogMass } from './saddle-point.js';

export interface Tails {
  readonly lower: number;
  readonly upper: number;
}

const LARGE = 400;

const fromLower = (lower: number): Tails => ({ lower, upper: 1 - lower });
const fromUpper = (upper: number): Tails => ({ lower: 1 - upper, upper });

/** P(shape, x) and Q(shape, x). */
export function incompleteGamma(shape: number, x: number): Tails {
  if (x <= 0) return fromLower(0);
  if (x === Infinity) return fromUpper(0);
  const front = Math.exp(poissonLogMass(shape, x));
  const below = x < (shape > LARGE ? shape - 1 : shape + 1);
  let tail: number;
  if (front === 0) {
    tail = 0;
  } else if (shape > LARGE) {
    const step = below ? -1 : 1;
    const bend = (t: number) => (shape - 1) * log1pMinusX(step * t);
    tail = front * shape * tailArea(Math.abs(x - shape + 1), shape - 1, bend, below ? 1 : Infinity);
  } else if (below) {
    let series = 1;
    for (let k = 1, term = 1; term > 1e-17 * series; k++) series += term *= x / (shape + k);
    tail = front * series;
  } else {
    const numerator = (k: number) => k * (shape - k);
    tail = (front * shape) / continuedFraction(numerator, (k) => x - shape + 2 * k + 1);
  }
  return below ? fromLower(tail) : fromUpper(tail);
}

/** I_x(a, b) and its complement. Pass y = 1 - x when it is known more exactly than x. */
export function incompleteBeta(a: number, b: number, x: number, y = 1 - x): Tails {
  if (x <= 0) return fromLower(0);
  if (y <= 0) return fromUpper(0);
  const excess = meanExcess(a, b, x, y);
  const front = (Math.exp(binomialLogMass(a, b, x, y)) * a * b) / (a + b);
  return excess < y - x
    ? fromLower(front && front * betaTailRatio(a, b, x, y, excess))
    : fromUpper(front && front * betaTailRatio(b, a, y, x, -excess));
}

/** I_x(a, b) over x^a y^b / B(a, b), for x below the bulk of the law. */
function betaTailRatio(a: number, b: number, x: number, y: number, excess: number): number {
  if (a > LARGE && b > LARGE) {
    const odds = x / y;
    const bend = (t: number) => (a - 1) * log1pMinusX(-t) + (b - 1) * log1pMinusX(odds * t);
    return tailArea((x - y - excess) / y, a - 1 + (b - 1) * odds * odds, bend, 1) / y;
  }
  // The even part of the usual fraction, written in `excess` so that nothing cancels near x = 1.
  const numerator = (k: number) =>
    ((a + k - 1) * (a + b + k - 1) * k * (b - k) * x * x) / (a + 2 * k - 1) ** 2;
  const denominator = (k: number) =>
    (k === 0 ? 0 : k + (k * (b - k) * x) / (a + 2 * k - 1)) +
    ((a + k) * (1 - excess + k * (1 + y))) / (a + 2 * k + 1);
  return 1 / continuedFraction(numerator, denominator);
}

/** ∫ exp(bend(t) - slope·t) dt from 0, where bend(t) is about -curvature·t²/2. */
function tailArea(
  slope: number,
  curvature: number,
  bend: (t: number) => number,
  limit: number,
): number {
  const depth = 45;
  const reach = (2 * depth) / (slope + Math.sqrt(slope * slope + 2 * depth * curvature));
  return gaussLegendre((t) => Math.exp(bend(t) - slope * t), 0, Math.min(reach, limit));
}

/** b(0) + a(1) / (b(1) + a(2) / (b(2) + …)), by Lentz's method. */
function continuedFraction(a: (k: number) => number, b: (k: number) => number): number {
  const tiny = 1e-300;
  let value = b(0) || tiny;
  let c = value;
  let d = 0;
  for (let k = 1; k < 10_000; k++) {
    const numerator = a(k);
    const denominator = b(k);
    d = 1 / (denominator + numerator * d || tiny);
    c = denominator + numerator / c || tiny;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > 5e-16)) break;
  }
  return value;
}
