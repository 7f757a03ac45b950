import type { Plot } from '../engine/plot.js';
import type { Tally } from '../stats/tally.js';

const MOST_POINTS = 120;

/** The sample's cdf less the law's. It shows an error that is too small to see in a histogram. */
export function gapPlot({ edges, size, law }: Tally): Plot {
  const stride = Math.ceil(edges.length / MOST_POINTS);
  const shown = edges.filter((_, i) => i % stride === 0);
  const x = shown.map(({ lower }) => lower);
  const reach = shown.map(({ lower, upper, blur }) => 3 * Math.sqrt((lower * upper) / size) + blur);
  const y = shown.map(({ below, lower }) => below / size - lower);
  return {
    title: `The cdf of the draws less that of ${law.name}`,
    x: { label: 'cdf of the law' },
    y: { label: 'gap' },
    series: [
      {
        label: 'chance variation',
        role: 'expected',
        mark: 'band',
        x,
        low: reach.map((r) => -r),
        high: reach,
      },
      { label: 'draws', role: 'observed', mark: 'line', x, y },
    ],
  };
}
