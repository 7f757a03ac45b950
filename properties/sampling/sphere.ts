import {
  beta,
  defineContract,
  integer,
  prepared,
  shape,
  uniform,
  violation,
  type Finding,
  type Rng,
} from '../../src/index.js';
import {
  derivedFindings,
  project,
  squaredLengths,
  toColumns,
} from '../../src/builders/vectors/columns.js';
import { momentEvidence } from '../../src/builders/vectors/moments.js';
import { chiSquareSampler, sphereSampler, standardNormal } from '../../src/methods/index.js';
import { formatNumber } from '../../src/numerics/format.js';
import { cite } from '../sources.js';
import { dot } from '../../src/numerics/vectors.js';
import { independentCalls, type Vector } from './joint.js';
import { staleBuffer } from './scalar.js';

/** Allows arithmetic in single precision. */
const ROUNDING = 1e-5;

function toUnit(point: Vector): number[] {
  const length = Math.sqrt(dot(point, point));
  return point.map((x) => x / length);
}

function filled(dimension: number, draw: () => number): number[] {
  const point: number[] = [];
  while (point.length < dimension) point.push(draw());
  return point;
}

function directionFindings(columns: readonly Float64Array[], rng: Rng): Finding[] {
  const dimension = columns.length;
  const half = (dimension - 1) / 2;
  const along = (name: string, what: string, values: Float64Array) => {
    // On the circle the ends hold so much mass that rounding would show there; the angle serves instead.
    if (dimension === 2) return [];
    const moved = values.map((x) => Math.min(1, Math.max(0, (x + 1) / 2)));
    return derivedFindings(
      moved,
      beta({ alpha: half, beta: half }),
      name,
      `(x + 1) / 2, where x is ${what}`,
    );
  };
  const angles = columns[0].map((x, n) => Math.atan2(columns[1][n], x));
  const diagonal = toUnit(filled(dimension, () => 1));
  // A uniform direction times an independent chi length is a standard normal vector.
  const square = chiSquareSampler({ df: dimension });
  const lengths = angles.map(() => Math.sqrt(square(rng)));
  return [
    ...along('first coordinate', 'the first coordinate', columns[0]),
    ...along('last coordinate', 'the last coordinate', columns[dimension - 1]),
    ...derivedFindings(
      angles,
      uniform({ min: -Math.PI, max: Math.PI }),
      'angle',
      'the angle in the plane of the first two coordinates',
    ),
    ...along('diagonal', 'the part along the diagonal', project(columns, diagonal)),
    ...momentEvidence(columns.map((column) => column.map((x, n) => x * lengths[n]))),
  ].filter((one) => one.kind !== 'sensitivity' || one.claim.startsWith('angle'));
}

export const sphereContract = defineContract({
  id: 'dist.sphere',
  summary: 'A unit vector with `dimension` coordinates, with every direction equally likely.',
  source: cite('sbalzarini-zechner', '7.2'),
  parameters: {
    dimension: integer({
      usual: [2, 8],
      extreme: [2, 40],
      scale: 'log',
      simplest: 3,
      special: [4],
    }),
  },
  edgeCases: [{ dimension: 2 }],
  result: shape.list(shape.number),
  cases: 6,
  size: 2 ** 13,
  leastSize: 2048,
  properties: [
    {
      name: 'support',
      claim: 'Every result has length 1.',
      deterministic: true,
      async check({ draws, params }) {
        const columns = toColumns(await draws(), params.dimension);
        if (!Array.isArray(columns)) return [columns];
        const wrong = squaredLengths(columns).find((square) => Math.abs(square - 1) > ROUNDING);
        return wrong === undefined
          ? []
          : [violation('norm', 'a length of 1', formatNumber(Math.sqrt(wrong), 7))];
      },
    },
    {
      name: 'law',
      claim: 'Coordinates, angles and projections are those of a uniform direction.',
      async check({ draws, params, rng }) {
        const columns = toColumns(await draws(), params.dimension);
        return Array.isArray(columns) ? directionFindings(columns, rng) : [columns];
      },
    },
    independentCalls(),
  ],
  reference: prepared(sphereSampler),
  alternatives: {
    'ball-rejection'({ dimension }, rng) {
      const point = filled(dimension, () => 0);
      for (;;) {
        let square = 0;
        for (let i = 0; i < dimension && square < 1; i++) square += (point[i] = 2 * rng() - 1) ** 2;
        if (square < 1 && square > 0) return toUnit(point);
      }
    },
  },
  faults: {
    'normalised-cube': {
      mistake: 'A point of the cube is normalised, which favours its corners; use normal draws.',
      property: 'law',
      subject: ({ dimension }, rng) => toUnit(filled(dimension, () => 2 * rng() - 1)),
    },
    'one-orthant': {
      mistake: 'The coordinates are drawn from [0, 1], so none is ever negative.',
      property: 'law',
      subject: ({ dimension }, rng) => toUnit(filled(dimension, rng)),
    },
    'uniform-angles': {
      mistake: 'The spherical angles are uniform, which crowds the poles.',
      property: 'law',
      subject({ dimension }, rng) {
        let left = 1;
        const point = filled(dimension - 1, () => {
          const [angle, radius] = [2 * Math.PI * rng(), left];
          left *= Math.sin(angle);
          return radius * Math.cos(angle);
        });
        return [...point, left];
      },
    },
    'squared-length': {
      mistake: 'The vector is divided by its squared length.',
      property: 'support',
      subject({ dimension }, rng) {
        const point = filled(dimension, () => standardNormal(rng));
        return point.map((x) => x / dot(point, point));
      },
    },
    'stale-buffer': staleBuffer(sphereSampler),
  },
});
