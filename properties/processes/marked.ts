/** Poisson processes whose events carry a type, a source or a second coordinate. */
import {
  defineContract,
  list,
  prepared,
  real,
  shape,
  violation,
  type Finding,
} from '../../src/index.js';
import {
  categoricalSampler,
  spatialPoissonSampler,
  superposedPoissonSampler,
  thinnedPoissonSampler,
} from '../../src/methods/index.js';
import { sum } from '../../src/numerics/elementary.js';
import { formatCount, formatNumber } from '../../src/numerics/format.js';
import { probabilities } from '../sampling/ranges.js';
import { cite } from '../sources.js';
import {
  disorder,
  eventsOf,
  markFindings,
  POISSON_ASPECTS,
  type Events,
  type Runs,
} from './event-findings.js';
import { chanceEvidence, experimentProperties } from './experiment.js';
import { exactTimes, fewArrivals, tooBusy, type Arrivals } from './poisson.js';

interface Marked extends Events {
  readonly marks: Uint8Array;
}

interface Merged {
  readonly times: readonly number[];
  readonly sources: readonly number[];
}

function merge(streams: Runs): Merged {
  const next = streams.map(() => 0);
  const times: number[] = [];
  const sources: number[] = [];
  for (;;) {
    let [source, time] = [-1, Infinity];
    for (let k = 0; k < streams.length; k++)
      if (streams[k][next[k]] < time) [source, time] = [k, streams[k][next[k]]];
    if (source < 0) return { times, sources };
    times.push(time);
    sources.push(source);
    next[source]++;
  }
}

function marked(runs: readonly Merged[], mean: number, horizon: number): Marked {
  const events = eventsOf(
    runs.map(({ times }) => times),
    mean,
    (t) => t / horizon,
  );
  const marks = new Uint8Array(events.shares.length);
  runs.reduce((at, { sources }) => (marks.set(sources, at), at + sources.length), 0);
  return { ...events, marks };
}

const effort = { cases: 4, size: 2 ** 12 };

type Typed = Arrivals & { readonly probabilities: readonly number[] };

export const thinnedContract = defineContract({
  id: 'process.thinned-poisson',
  summary:
    'For each type, the ascending times of its events, where each event of a Poisson process is of type i with chance probabilities[i].',
  source: cite('reed', '46'),
  parameters: { ...fewArrivals, probabilities: probabilities(4, [[0.3, 0.7]]) },
  result: shape.list(shape.list(shape.number)),
  ...effort,
  properties: experimentProperties<Typed, Runs, Marked>(
    {
      claim: 'Each type has a list of times, which ascend between 0 and the horizon.',
      length: ({ rate, horizon }) => rate * horizon,
      read(runs, { rate, horizon, probabilities: { length } }) {
        const odd = runs.find((streams) => streams.length !== length);
        if (odd) return violation('types', formatCount(length, 'list'), String(odd.length));
        return disorder(runs.flat(), horizon) ?? marked(runs.map(merge), rate * horizon, horizon);
      },
    },
    [
      together('All the events together are a Poisson process.'),
      {
        name: 'types',
        claim:
          "Each event's type is an independent draw, so the types are independent Poisson processes.",
        judge: (events, { probabilities }) =>
          markFindings(events, events.marks, probabilities, 'type'),
      },
    ],
  ),
  reference: prepared(thinnedPoissonSampler),
  alternatives: {
    separately: ({ rate, horizon, probabilities }, rng) =>
      probabilities.map((p) => exactTimes({ rate: rate * p, horizon }, rng)),
  },
  faults: {
    'coin-per-type': {
      mistake:
        'Each type tosses its own coin for each event, so an event can have two types or none.',
      property: 'process',
      subject(args, rng) {
        const times = exactTimes(args, rng);
        return args.probabilities.map((p) => times.filter(() => rng() < p));
      },
    },
    'one-type-per-run': {
      mistake: 'The type is drawn once for the whole run, and not for each event.',
      property: 'types',
      subject(args, rng) {
        const type = categoricalSampler(args)(rng);
        return args.probabilities.map((_, i) => (i === type ? exactTimes(args, rng) : []));
      },
    },
  },
});

function together(claim: string) {
  const judge: (typeof POISSON_ASPECTS)[number]['judge'] = (...sample) =>
    POISSON_ASPECTS.flatMap((aspect) => aspect.judge(...sample));
  return { name: 'process', claim, judge };
}

type Sources = { readonly rates: readonly number[]; readonly horizon: number };

export const superposedContract = defineContract({
  id: 'process.superposed-poisson',
  summary:
    'Independent Poisson processes with these rates, merged: the ascending times, and the index of the source of each.',
  source: cite('reed', '47'),
  parameters: {
    rates: list(real({ usual: [0.2, 3], scale: 'log' }), 2, 4),
    horizon: fewArrivals.horizon,
  },
  edgeCases: [{ rates: [0.5, 2] }],
  result: shape.record({ times: shape.list(shape.number), sources: shape.list(shape.index) }),
  ...effort,
  properties: experimentProperties<Sources, Merged, Marked>(
    {
      claim: 'The times ascend between 0 and the horizon, and each has a source.',
      length: ({ rates, horizon }) => sum(rates) * horizon,
      read(runs, { rates, horizon }) {
        const fits = ({ times, sources }: Merged) =>
          sources.length === times.length && sources.every((k) => k in rates);
        if (!runs.every(fits))
          return violation(
            'sources',
            'an index into rates for each time',
            'a list that is not that',
          );
        return (
          disorder(
            runs.map(({ times }) => times),
            horizon,
          ) ?? marked(runs, sum(rates) * horizon, horizon)
        );
      },
    },
    [
      together('The merged times are a Poisson process with the sum of the rates.'),
      {
        name: 'sources',
        claim: "Each event's source is an independent draw, in proportion to the rates.",
        judge: (events, { rates }) =>
          markFindings(
            events,
            events.marks,
            rates.map((rate) => rate / sum(rates)),
            'source',
          ),
      },
    ],
  ),
  reference: prepared(superposedPoissonSampler),
  alternatives: {
    merged: ({ rates, horizon }, rng) =>
      merge(rates.map((rate) => exactTimes({ rate, horizon }, rng))),
  },
  faults: {
    'rates-averaged': {
      mistake: 'The merged process is given the mean of the rates. It has their sum.',
      property: 'process',
      subject: prepared(({ rates, horizon }) =>
        superposedPoissonSampler({ rates: rates.map((rate) => rate / rates.length), horizon }),
      ),
    },
    'sources-not-sorted-along': {
      mistake: 'The times are sorted, but their sources are left in the old order.',
      property: 'sources',
      subject: prepared((args) => {
        const draw = superposedPoissonSampler(args);
        return (rng) => {
          const { times, sources } = draw(rng);
          return { times, sources: sources.sort() };
        };
      }),
    },
  },
});

type Region = { readonly intensity: number; readonly width: number; readonly height: number };

/** The plane is cut into this many strips, and a point's strip is its mark. */
const STRIPS = 8;

function readPoints(
  runs: readonly Runs[],
  { intensity, width, height }: Region,
): (Marked & { runs: readonly Runs[] }) | Finding {
  const within = (x: number, end: number) => x >= 0 && x <= end * (1 + 1e-7);
  for (const points of runs) {
    const stray = points.find(
      (point) => point.length !== 2 || !within(point[0], width) || !within(point[1], height),
    );
    if (stray)
      return violation(
        'range',
        `points [x, y] in [0, ${width}] × [0, ${height}]`,
        `[${stray.join(', ')}]`,
      );
  }
  const swept = runs.map((points) => {
    const sorted = points.toSorted((a, b) => a[0] - b[0]);
    const sources = sorted.map((point) =>
      Math.min(STRIPS - 1, Math.floor((STRIPS * point[1]) / height)),
    );
    return { times: sorted.map((point) => point[0]), sources };
  });
  return { ...marked(swept, intensity * width * height, width), runs };
}

function contactFindings(runs: readonly Runs[], { intensity, width, height }: Region): Finding[] {
  const nearest = runs.map((points) =>
    points.reduce(
      (least, point) => Math.min(least, (point[0] - width / 2) ** 2 + (point[1] - height / 2) ** 2),
      Infinity,
    ),
  );
  const widest = Math.min(width / 2, height / 2, Math.sqrt(1 / intensity));
  return [0.3, 0.6, 1].map((share) => {
    const radius = share * widest;
    const empty = nearest.filter((square) => square > radius ** 2).length;
    const what = `no point within ${formatNumber(radius, 3)} of the centre`;
    return chanceEvidence(
      `contact distance ${share}`,
      what,
      empty,
      runs.length,
      Math.exp(-intensity * Math.PI * radius ** 2),
    );
  });
}

export const spatialContract = defineContract({
  id: 'process.spatial-poisson',
  summary:
    'The points [x, y], in any order, of a Poisson process with `intensity` points per unit of area in [0, width] × [0, height].',
  source: cite('reed', '44'),
  parameters: {
    intensity: real({ usual: [0.5, 6], scale: 'log', simplest: 2 }),
    width: real({ usual: [0.5, 3], scale: 'log', simplest: 3 }),
    height: real({ usual: [0.5, 2], scale: 'log', simplest: 2 }),
  },
  problem: ({ intensity, width, height }) => tooBusy(intensity * width * height),
  result: shape.list(shape.list(shape.number)),
  ...effort,
  properties: experimentProperties<Region, Runs, Marked & { runs: readonly Runs[] }>(
    {
      claim: 'Every point lies in the rectangle.',
      length: ({ intensity, width, height }) => 2 * intensity * width * height,
      read: readPoints,
    },
    [
      together('The x coordinates are a Poisson process with rate intensity × height.'),
      {
        name: 'plane',
        claim:
          'The y coordinates are independent and uniform, and the contact distance has its law.',
        judge: (events, region) => [
          ...markFindings(
            events,
            events.marks,
            Array<number>(STRIPS).fill(1 / STRIPS),
            'horizontal strip',
          ),
          ...contactFindings(events.runs, region),
        ],
      },
    ],
  ),
  reference: prepared(spatialPoissonSampler),
  alternatives: {
    sweep: ({ intensity, width, height }, rng) =>
      exactTimes({ rate: intensity * width, horizon: height }, rng).map((y) => [width * rng(), y]),
  },
  faults: {
    'area-left-out': {
      mistake:
        'The mean number of points is the intensity alone. It is the intensity times the area.',
      property: 'process',
      subject: prepared((region) =>
        spatialPoissonSampler({
          ...region,
          intensity: region.intensity / (region.width * region.height),
        }),
      ),
    },
    'both-coordinates-sorted': {
      mistake: 'The x and y coordinates are each sorted, so the points gather along the diagonal.',
      property: 'plane',
      subject({ intensity, width, height }, rng) {
        const xs = exactTimes({ rate: intensity * height, horizon: width }, rng);
        const ys = xs.map(() => height * rng()).sort((a, b) => a - b);
        return xs.map((x, i) => [x, ys[i]]);
      },
    },
  },
});
