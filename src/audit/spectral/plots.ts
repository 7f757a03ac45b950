import type { Plot } from '../../engine/plot.js';
import type { LcgRule } from '../../methods/random/lcg.js';
import { innerProduct, reduceBasis } from './lattice.js';
import { orbit, type SpectralDimension, type Spectrum } from './spectral.js';

const POINTS = 400;

function scatter(title: string, labels: readonly string[], points: readonly number[][]): Plot {
  const [x, y] = [0, 1].map((k) => points.map((point) => point[k]));
  return {
    title,
    x: { label: labels[0] },
    y: { label: labels[1] },
    series: [{ label: 'outputs', role: 'observed', mark: 'points', x, y }],
  };
}

/** Every pair of a small generator; for a large one, the lattice magnified around one pair. */
export function pairsPlot(rule: LcgRule, { modulus, seed }: Spectrum): Plot {
  const m = Number(rule.m);
  if (m <= POINTS) {
    const u = orbit(rule, seed, m + 1).map((x) => Number(x) / m);
    return scatter(
      'Successive pairs',
      ['u(n)', 'u(n+1)'],
      u.slice(1).map((next, n) => [u[n], next]),
    );
  }
  const size = Number(modulus);
  const [along, across] = reduceBasis([
    [1n, rule.a],
    [0n, modulus],
  ]).map((vector) => vector.map(Number));
  const steps = POINTS / 4;
  const reach = Math.min(
    Math.sqrt(POINTS * size) / 3,
    size / 2,
    (steps / 2) * Math.hypot(...along),
  );
  const points: number[][] = [];
  for (let i = -steps; i <= steps; i++) {
    for (let j = -steps; j <= steps; j++) {
      const point = [0, 1].map((k) => i * along[k] + j * across[k]);
      if (point.every((x) => Math.abs(x) <= reach)) points.push(point.map((x) => x / size));
    }
  }
  const labels = ['u(n), from the centre', 'u(n+1), from the centre'];
  return scatter('The lattice of successive pairs, magnified', labels, points);
}

/** Runs of t outputs seen edge on, so that each plane is a row. `sum` names the vertical axis. */
export function planesPlot(
  rule: LcgRule,
  seed: bigint,
  { t, vector }: SpectralDimension,
  sum: string,
): Plot {
  const m = Number(rule.m);
  const states = orbit(rule, seed, POINTS + t);
  const points = states
    .slice(0, POINTS)
    .map((x, n) => [Number(x) / m, Number(innerProduct(vector, states.slice(n, n + t))) / m]);
  return scatter(`Runs of ${t} outputs, with the planes seen edge on`, ['u(n)', sum], points);
}
