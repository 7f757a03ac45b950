/** Draws a plot as static SVG. Its colours are CSS variables, so the page's theme sets them. */
import * as Observable from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Axis, Plot } from '../engine/plot.js';
import { clamp } from '../numerics/elementary.js';
import { formatNumber, formatPair } from '../numerics/format.js';
import { extent, fullColourAt, isCloud, layersOf, spans, type Datum, type Layer } from './marks.js';
import { escapeMarkup } from './markup.js';
import { plainText } from './text.js';

const { document } = parseHTML('<!doctype html><html><body></body></html>');

const PALETTE_SIZE = { observed: 4, expected: 2 };

/** A `<figure>` with a caption and a key, or nothing if there is nothing to draw. */
export function svgFigure(plot: Plot): string {
  const layers = layersOf(plot);
  if (layers.length === 0) return '';
  const colours = layers.map(colourOf);
  const data = layers.flatMap((layer) => layer.data);
  const gridded = layers.some(({ mark }) => mark === 'cells');
  const [xs, ys] = [data.map(({ x }) => x), data.flatMap(({ low, high }) => [low, high])];
  // Text in SVG does not wrap, so a long label goes under the drawing.
  const wordy = plot.x.label.length > 56;
  const svg = Observable.plot({
    document,
    className: 'plot',
    ariaLabel: plainText(plot.title),
    width: 460,
    height: 300,
    marginLeft: leftMargin(ys),
    marginRight: 24,
    marginBottom: wordy ? 24 : 42,
    marginTop: 12,
    x: { ...axis(plot.x, xs), ...(wordy && { label: null }), inset: gridded ? 0 : 6 },
    y: { ...axis(plot.y, ys), grid: !gridded, reverse: gridded, inset: gridded ? 0 : 6 },
    marks: layers.map((layer, i) => markOf(layer, plot, colours[i])),
  });
  svg.querySelector('style')?.remove();
  svg.setAttribute('role', 'img');
  // A tenth of a pixel is plenty, and halves the size of the page.
  const markup = (svg.outerHTML as string).replace(
    / (d|c?[xy][12]?|width|height|transform)="[^"]*"/g,
    (attribute) => attribute.replace(/(\.\d)\d+/g, '$1'),
  );
  const key = layers.map((layer, i) => keyEntry(layer, colours[i])).join('');
  return `<figure><figcaption>${escapeMarkup(plot.title)}</figcaption>${markup}<p class="key">${wordy ? `${escapeMarkup(plot.x.label)}<br>` : ''}${key}</p></figure>`;
}

function colourOf({ role, rank }: Layer): string {
  return `var(--${role}-${rank % PALETTE_SIZE[role]})`;
}

/** Room for the y axis: its label, and the longest number that a tick is likely to show. */
function leftMargin(values: readonly number[]): number {
  const [low, high] = extent(values);
  const longest = Math.max(...formatPair(low, high).map(({ length }) => length));
  return 30 + 6 * clamp(longest - 2, 5, 16);
}

function axis({ label, log }: Axis, values: readonly number[]): Observable.ScaleOptions {
  const [low, high] = extent(values);
  const common = { label: plainText(label), labelAnchor: 'center', labelArrow: 'none' } as const;
  const tickFormat = (x: number) => formatNumber(x, 10);
  if (log) return { ...common, type: 'log', tickFormat, ticks: logTicks(low, high) };
  const few = high - low <= 8 && high > low && values.every(Number.isInteger);
  const ticks = few ? Array.from({ length: high - low + 1 }, (_, i) => low + i) : 5;
  return { ...common, type: 'linear', tickFormat, ticks };
}

/** Powers of ten, thinned over a wide range and filled in over a narrow one. */
function logTicks(low: number, high: number): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  const leads = decades > 2.5 ? [1] : decades > 0.8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => first + i)
    .filter((power) => power % Math.ceil(decades / 7 || 1) === 0)
    .flatMap((power) => leads.map((lead) => Number(`${lead}e${power}`)))
    .filter((x) => x >= low && x <= high);
  return ticks.length > 1 ? ticks : [low, high].map((x) => Number(x.toPrecision(3)));
}

function markOf(layer: Layer, plot: Plot, colour: string): Observable.Markish {
  const data = [...layer.data];
  const expected = layer.role === 'expected';
  const column = spans(
    data.map(({ x }) => x),
    plot.x.log,
  );
  const sides = { x1: (d: Datum) => column(d.x)[0], x2: (d: Datum) => column(d.x)[1] };
  const range = { x: 'x', y1: 'low', y2: 'high' };
  switch (layer.mark) {
    case 'line': {
      const dashes = expected ? '6 3' : undefined;
      const stroke = { stroke: colour, strokeWidth: 1.8, strokeDasharray: dashes };
      return Observable.line(data, { x: 'x', y: 'high', ...stroke });
    }
    case 'points': {
      const paint = expected ? { stroke: colour } : { fill: colour };
      return Observable.dot(data, {
        x: 'x',
        y: 'high',
        r: isCloud(layer) ? 1.5 : 2.7,
        ...paint,
      });
    }
    case 'band': {
      // The outline keeps a band visible when a large sample makes it thinner than a pixel.
      const paint = { fill: colour, fillOpacity: 0.22, stroke: colour, strokeOpacity: 0.6 };
      return Observable.areaY(data, { ...range, ...paint, strokeWidth: 0.8 });
    }
    case 'intervals':
      return Observable.ruleX(data, { ...range, stroke: colour, strokeWidth: 1.6 });
    case 'bars': {
      const paint = expected ? { stroke: colour } : { fill: colour, fillOpacity: 0.6 };
      const inset = { insetLeft: 0.5, insetRight: 0.5 };
      return Observable.rect(data, { ...sides, y1: 'low', y2: 'high', ...inset, ...paint });
    }
    case 'cells':
      return cellMarks(layer, sides);
  }
}

function cellMarks(layer: Layer, sides: Observable.RectOptions): Observable.Markish {
  const data = [...layer.data];
  const full = fullColourAt(layer);
  const row = spans(data.map(({ high }) => high));
  const cells = Observable.rect(data, {
    ...sides,
    y1: (d: Datum) => row(d.high)[0],
    y2: (d: Datum) => row(d.high)[1],
    fill: (d: Datum) => (d.value > 0 ? 'var(--above)' : 'var(--below)'),
    fillOpacity: {
      value: (d: Datum) => Number((0.06 + (0.74 * Math.abs(d.value)) / full).toFixed(2)),
      scale: null,
    },
    inset: 0.5,
  });
  const text = (d: Datum) => formatNumber(Number(d.value.toFixed(Math.abs(d.value) < 10 ? 1 : 0)));
  return [cells, data.length <= 100 ? Observable.text(data, { x: 'x', y: 'high', text }) : null];
}

function keyEntry(layer: Layer, colour: string): string {
  const { mark, role, label } = layer;
  const swatch = (paint: string, text: string) =>
    `<span><i class="${mark} ${role}" style="color:${paint}"></i>${escapeMarkup(text)}</span>`;
  if (mark !== 'cells') return swatch(colour, label);
  const full = formatNumber(fullColourAt(layer), 2);
  return `<span>${escapeMarkup(label)}</span>${swatch('var(--below)', `-${full}`)}${swatch('var(--above)', `+${full}`)}`;
}
