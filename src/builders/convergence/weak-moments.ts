/** Expected values by quadrature: of the exact solution, and over discrete increments. */
import {
  asVector,
  exactSolution,
  integralVariance,
  noisesOf,
  type Equation,
} from './scheme-runs.js';

interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** They match three and five moments of a normal law, which keeps weak orders up to 1 and 2. */
export const RULES = {
  'two-point': { order: 1, nodes: [-1, 1], weights: [1 / 2, 1 / 2] },
  'three-point': {
    order: 2,
    nodes: [-Math.sqrt(3), 0, Math.sqrt(3)],
    weights: [1 / 6, 2 / 3, 1 / 6],
  },
} as const;

/** The trapezoidal rule under a normal density, which converges faster than any power. */
function normalRule(spacing: number): Rule {
  const half = Math.ceil(8 / spacing);
  const nodes = Array.from({ length: 2 * half + 1 }, (_, i) => (i - half) * spacing);
  const weights = nodes.map((z) => (spacing * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI));
  return { nodes, weights };
}

/** Every sequence of `length` nodes, times `scale`, with its probability. */
export function productRule(
  rule: Rule,
  length: number,
  scale: number,
): { points: Float64Array[]; weights: number[] } {
  const base = rule.nodes.length;
  const points = Array.from({ length: base ** length }, () => new Float64Array(length));
  const weights = points.map((point, index) => {
    let weight = 1;
    for (let i = 0, rest = index; i < length; i++, rest = Math.floor(rest / base)) {
      point[i] = scale * rule.nodes[rest % base];
      weight *= rule.weights[rest % base];
    }
    return weight;
  });
  return { points, weights };
}

export function weightedSum(
  weights: readonly number[],
  at: (index: number) => readonly number[],
): number[] {
  const total = at(0).map(() => 0);
  weights.forEach((weight, i) => at(i).forEach((value, k) => (total[k] += weight * value)));
  return total;
}

/** E g(X(t)) for the exact solution. */
export function exactExpectation(
  equation: Equation,
  t: number,
  g: (x: readonly number[]) => readonly number[],
): number[] {
  const noises = noisesOf(equation);
  const sd = Math.sqrt(integralVariance(equation, t));
  const { points, weights } = productRule(normalRule([0.1, 0.3, 0.5][noises - 1]), noises, sd);
  return weightedSum(weights, (i) => g(exactSolution(equation, [...points[i]], t)));
}

/**
 * The first three powers of tanh(x - x0), and the products of its components. Over a short time
 * they are the moments of the displacement, but they are bounded, so their means are near normal.
 */
export function testFunctions({ x0 }: Equation): (x: readonly number[]) => number[] {
  const start = asVector(x0);
  return (x) => {
    const values: number[] = [];
    for (let i = 0; i < x.length; i++) {
      const u = Math.tanh(x[i] - start[i]);
      values.push(u, u * u, u * u * u);
      for (let j = 0; j < i; j++) values.push(u * Math.tanh(x[j] - start[j]));
    }
    return values;
  };
}
