/** A plot's data as rows that either renderer can draw. */
import type { Plot, Series } from '../engine/plot.js';

export interface Datum {
  readonly x: number;
  /** Equal for a point or a line; 0 and the height for a bar. */
  readonly low: number;
  readonly high: number;
  /** The colour of a cell. */
  readonly value: number;
}

export interface Layer extends Pick<Series, 'label' | 'role' | 'mark'> {
  readonly data: readonly Datum[];
  /** How many earlier series look the same, and so must be told apart from it. */
  readonly rank: number;
}

const BACK_TO_FRONT: readonly Series['mark'][] = [
  'cells',
  'band',
  'bars',
  'intervals',
  'line',
  'points',
];

/** Leaves out what the axes cannot show, such as 0 on a log scale, and series with nothing left. */
export function layersOf(plot: Plot): Layer[] {
  const fits = (value: number, log?: boolean) => Number.isFinite(value) && (!log || value > 0);
  const layers = plot.series.map((series, index): Layer => {
    const { label, role, mark } = series;
    const all = Array.from(series.x, (x, i): Datum => {
      const value = series.mark === 'cells' ? series.value[i] : 0;
      if ('low' in series) return { x, low: series.low[i], high: series.high[i], value };
      return { x, low: series.y[i], high: series.y[i], value };
    });
    const data = all.filter(
      ({ x, high, value }) => fits(x, plot.x.log) && fits(high, plot.y.log) && fits(value),
    );
    const rank = plot.series
      .slice(0, index)
      .filter((other) => other.role === role && other.mark === mark).length;
    return { label, role, mark, data, rank };
  });
  const heights = layers.flatMap(({ data }) => data.flatMap(({ low, high }) => [low, high]));
  const least = extent(heights.filter((y) => fits(y, plot.y.log)))[0];
  const floor = plot.y.log ? least / 2 : 0;
  const grounded = ({ mark, data }: Layer) =>
    data.map((datum) => {
      if (mark === 'bars') return { ...datum, low: floor };
      return fits(datum.low, plot.y.log) ? datum : { ...datum, low: least };
    });
  return layers
    .filter(({ data }) => data.length > 0)
    .map((layer) => ({ ...layer, data: grounded(layer) }))
    .sort((a, b) => BACK_TO_FRONT.indexOf(a.mark) - BACK_TO_FRONT.indexOf(b.mark));
}

export function extent(values: readonly number[]): [number, number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** For bars or cells with these centres, the stretch that each covers: halfway to its neighbours. */
export function spans(centres: readonly number[], log = false): (at: number) => [number, number] {
  const [there, back] = log ? [Math.log, Math.exp] : [Number, Number];
  const sorted = [...new Set(centres)].sort((a, b) => a - b);
  const places = new Map(sorted.map((centre, i) => [centre, i]));
  const gap = (i: number) => there(sorted[i + 1]) - there(sorted[i]);
  return (at) => {
    const i = places.get(at)!;
    const [before, after] = [gap(i - 1) || gap(i) || 1, gap(i) || gap(i - 1) || 1];
    return [back(there(at) - before / 2), back(there(at) + after / 2)];
  };
}

/** The size at which a cell's colour is full. Residuals within 4 of zero should look quiet. */
export function fullColourAt({ data }: Layer): number {
  return data.reduce((most, { value }) => Math.max(most, Math.abs(value)), 4);
}

/** So many points need a finer mark. */
export function isCloud({ mark, data }: Layer): boolean {
  return mark === 'points' && data.length > 150;
}
