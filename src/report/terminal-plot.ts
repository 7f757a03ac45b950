/** Draws a plot in a few lines of characters. It needs no colour to be read. */
import type { Plot } from '../engine/plot.js';
import { clamp } from '../numerics/elementary.js';
import { formatNumber, formatPair } from '../numerics/format.js';
import { extent, fullColourAt, isCloud, layersOf, spans, type Layer } from './marks.js';
import { plainText } from './text.js';

const ROWS = 9;
const EIGHTHS = ' ▁▂▃▄▅▆▇█';
/** The bit of each dot, by column and then from the bottom up. */
const BRAILLE = [
  [0x40, 0x04, 0x02, 0x01],
  [0x80, 0x20, 0x10, 0x08],
];

const SYMBOLS: Readonly<Record<Layer['mark'], Readonly<Record<Layer['role'], string>>>> = {
  bars: { observed: '█', expected: '─' },
  line: { observed: '*', expected: '·' },
  points: { observed: '●', expected: '○' },
  band: { observed: '▒', expected: '░' },
  intervals: { observed: '│', expected: '┊' },
  cells: { observed: '+-', expected: '+-' },
};

interface Canvas {
  /** Positions in characters from the lower left corner, with their fractions. */
  column(x: number): number;
  row(y: number): number;
  fill(columns: readonly number[], rows: readonly number[], symbol: string): void;
  /** Sets one of the eight dots of a Braille character. */
  dot(column: number, row: number): void;
}

/** No lines if there is nothing to draw. */
export function terminalPlot(plot: Plot, width: number): string[] {
  const layers = layersOf(plot);
  if (layers.length === 0) return [];
  const [left, right] = extent(layers.flatMap((layer) => across(layer, plot).flat()));
  const [bottom, top] = extent(layers.flatMap((layer) => upwards(layer, plot).flat()));
  // A grid is labelled by its cells' centres, which are the states.
  const centres = layers.find(({ mark }) => mark === 'cells')?.data;
  const [low, high] = endLabels(centres?.map((d) => d.high) ?? [bottom, top], plot.y.log);
  const margin = Math.max(low.length, high.length);
  const columns = clamp(width - margin - 2, 16, 60);
  const grid = Array.from({ length: ROWS }, () => Array<string>(columns).fill(' '));
  const cell = (at: number, count: number) => clamp(Math.floor(at), 0, count - 1);
  const canvas: Canvas = {
    column: scale(left, right, columns, plot.x.log),
    row: scale(bottom, top, ROWS, plot.y.log),
    fill(xs, ys, symbol) {
      const [from, to] = extent(xs).map((x) => cell(x, columns));
      const [first, last] = extent(ys).map((y) => cell(y, ROWS));
      for (let row = first; row <= last; row++) grid[row].fill(symbol, from, to + 1);
    },
    dot(x, y) {
      const [across, up] = [cell(2 * x, 2 * columns), cell(4 * y, 4 * ROWS)];
      const earlier = grid[up >> 2][across >> 1].charCodeAt(0);
      const dots = (earlier >> 8 === 0x28 ? earlier : 0x2800) | BRAILLE[across & 1][up & 3];
      grid[up >> 2][across >> 1] = String.fromCharCode(dots);
    },
  };
  for (const layer of layers) draw(layer, plot, canvas);

  const [start, end] = endLabels(centres?.map((d) => d.x) ?? [left, right], plot.x.log);
  const name = axisName(plot.x);
  const room = Math.max(2, columns - start.length - end.length - name.length);
  const key = layers.map((layer) => `${symbolOf(layer)} ${layer.label}`);
  return [
    `${plot.title}: ${axisName(plot.y)}`,
    ...grid.toReversed().map((row, i) => {
      const label = i === 0 ? high : i === ROWS - 1 ? low : '';
      return `${label.padStart(margin)} ${label ? '┤' : '│'}${row.join('')}`.trimEnd();
    }),
    `${' '.repeat(margin + 2)}${[start, name, end].join(' '.repeat(room >> 1))}`,
    `${' '.repeat(margin + 2)}${key.join('   ')}`,
  ].map(plainText);
}

function draw(layer: Layer, plot: Plot, { column, row, fill, dot }: Canvas): void {
  const { mark, role, data } = layer;
  const symbol = symbolOf(layer);
  const [xs, ys] = [across(layer, plot), upwards(layer, plot)];
  const full = fullColourAt(layer);
  data.forEach(({ low, high, value }, i) => {
    const [columns, rows] = [xs[i].map(column), ys[i].map(row)];
    if (mark === 'cells') {
      const strength = Math.abs(value) / full;
      const inside = ([from, to]: number[]) => [from + 0.5, Math.max(from + 0.5, to - 0.5)];
      if (strength > 0.5) fill(inside(columns), inside(rows), value > 0 ? '+' : '-');
    } else if (isCloud(layer)) {
      dot(columns[0], rows[0]);
    } else if (mark === 'bars' && role === 'observed' && high >= low) {
      const eighths = Math.round(8 * row(high));
      for (let level = Math.floor(row(low)); level < ROWS; level++) {
        fill(columns, [level], EIGHTHS[clamp(eighths - 8 * level, 0, 8)]);
      }
    } else if ((mark === 'line' || mark === 'band') && i > 0) {
      const [from, before] = [column(xs[i - 1][0]), ys[i - 1].map(row)];
      const steps = Math.ceil(Math.abs(columns[0] - from)) || 1;
      for (let step = 0; step <= steps; step++) {
        const between = (a: number, b: number) => a + ((b - a) * step) / steps;
        const heights = rows.map((y, end) => between(before[end], y));
        fill([between(from, columns[0])], heights, symbol);
      }
    } else {
      fill(columns, mark === 'bars' && role === 'expected' ? [row(high)] : rows, symbol);
    }
  });
}

function symbolOf(layer: Layer): string {
  const { mark, role, rank } = layer;
  if (isCloud(layer)) return '⠪';
  if (rank === 0 || mark === 'cells' || mark === 'bars') return SYMBOLS[mark][role];
  return mark === 'intervals' ? '┃' : '×+#'[(rank - 1) % 3];
}

function across({ mark, data }: Layer, plot: Plot): number[][] {
  const xs = data.map(({ x }) => x);
  return mark === 'bars' || mark === 'cells' ? xs.map(spans(xs, plot.x.log)) : xs.map((x) => [x]);
}

function upwards({ mark, data }: Layer, plot: Plot): number[][] {
  const ys = data.map(({ high }) => high);
  return mark === 'cells' ? ys.map(spans(ys, plot.y.log)) : data.map((d) => [d.low, d.high]);
}

function scale(from: number, to: number, size: number, log?: boolean): (x: number) => number {
  const place = log ? Math.log : Number;
  const length = place(to) - place(from);
  return (x) => (length > 0 ? (size * (place(x) - place(from))) / length : size / 2);
}

function endLabels(values: readonly number[], log?: boolean): string[] {
  const [from, to] = extent(values);
  const short = [from, to].map((x) =>
    formatNumber(Math.abs(x) < 1e-3 * (to - from) && !log ? 0 : x, 2),
  );
  return to - from > 0.3 * Math.abs(to) || from === to ? short : formatPair(from, to);
}

function axisName({ label, log }: Plot['x']): string {
  return log ? `${label} (log scale)` : label;
}
