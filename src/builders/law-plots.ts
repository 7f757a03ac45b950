import type { Plot } from '../engine/plot.js';
import type { Law } from '../numerics/distribution.js';
import { clamp } from '../numerics/elementary.js';
import { normalCdf } from '../numerics/normal.js';
import { groupCells } from '../stats/chi-square.js';
import { sharpCells, type Tally } from '../stats/tally.js';

const BARS = 32;
const QUANTILES = 61;

/** The sample's density beside the law's, over the bulk of the law. */
export function histogramPlot(counted: Tally): Plot {
  const { law, size } = counted;
  const cells = sharpCells(counted).map((cell, i) =>
    law.discrete && i === 0 ? { ...cell, from: cell.from - 1 } : cell,
  );
  const trim = Number.isFinite(law.variance) ? 1e-3 : 0.05;
  const [low, high] = [law.quantile(trim), law.upperQuantile(trim)];
  const shown = cells.filter(
    ({ from, to }) => to >= low && from < high && Number.isFinite(to - from),
  );
  const widths = shown.map(({ from, to }) => to - from);
  const groups = groupCells(widths, (high - low) / BARS);
  const bars = [...new Set(groups)].map((group) => {
    const members = shown.filter((_, i) => groups[i] === group);
    const [from, to] = [members[0].from, members.at(-1)!.to];
    const height = (of: (cell: (typeof cells)[number]) => number) =>
      members.reduce((total, cell) => total + of(cell), 0) / (to - from);
    return {
      x: (from + to + Number(law.discrete)) / 2,
      observed: height(({ count }) => count / size),
      expected: height(({ probability }) => probability),
    };
  });
  const drawable = bars.filter((bar) => Object.values(bar).every(Number.isFinite));
  const x = drawable.map((bar) => bar.x);
  return {
    title: `Draws against ${law.name}`,
    x: { label: 'value' },
    y: { label: law.discrete ? 'probability' : 'density' },
    series: [
      { label: 'draws', role: 'observed', mark: 'bars', x, y: drawable.map((bar) => bar.observed) },
      { label: 'law', role: 'expected', mark: 'line', x, y: drawable.map((bar) => bar.expected) },
    ],
  };
}

/** A Q-Q plot, with a band three standard errors wide on either side. */
export function quantilePlot(data: ArrayLike<number>, law: Law): Plot {
  const values = Float64Array.from(data).sort();
  const size = values.length;
  const reach = Number.isFinite(law.variance) ? Math.sqrt(2 * Math.log(size)) - 1.5 : 2;
  const points = Array.from({ length: QUANTILES }, (_, i) => {
    const p = normalCdf(Math.max(reach, 1) * ((2 * i) / (QUANTILES - 1) - 1));
    const error = 3 * Math.sqrt((p * (1 - p)) / size);
    const [low, high] = [p - error, p + error].map((q) =>
      law.quantile(clamp(q, p / 10, 1 - (1 - p) / 10)),
    );
    return { x: law.quantile(p), y: values[Math.floor(p * size)], low, high };
  }).filter((point) => Object.values(point).every(Number.isFinite));
  const column = (name: keyof (typeof points)[number]) => points.map((point) => point[name]);
  const x = column('x');
  return {
    title: `Quantiles against ${law.name}`,
    x: { label: 'quantile of the law' },
    y: { label: 'quantile of the draws' },
    series: [
      {
        label: 'chance variation',
        role: 'expected',
        mark: 'band',
        x,
        low: column('low'),
        high: column('high'),
      },
      { label: 'draws', role: 'observed', mark: 'points', x, y: column('y') },
    ],
  };
}
