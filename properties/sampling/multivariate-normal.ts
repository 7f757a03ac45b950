import {
  defineContract,
  integer,
  jointNormalFindings,
  list,
  prepared,
  real,
  shape,
  type Implementation,
  type Property,
  type Rng,
} from '../../src/index.js';
import {
  boxMullerPair,
  choleskyFactor,
  multivariateNormalSampler,
  polarPair,
  principalComponents,
  principalComponentSampler,
  standardNormal,
  type NormalVector,
} from '../../src/methods/index.js';
import { cite } from '../sources.js';
import { dot, transposed } from '../../src/numerics/vectors.js';
import { covariance, knownSpectrum, type Rows } from './covariances.js';
import { independentCalls, type Vector } from './joint.js';
import { staleBuffer } from './scalar.js';

function jointlyNormal<P, A = P>(lawOf: (params: P) => NormalVector): Property<P, Vector, A> {
  return {
    name: 'law',
    claim:
      'The vectors have the right means and covariances, and are normal along every direction.',
    check: async ({ draws, params, rng }) => jointNormalFindings(await draws(), lawOf(params), rng),
  };
}

const normals = (size: number, rng: Rng) => Array.from({ length: size }, () => standardNormal(rng));

/** mean + F·z, for some choice of the factor F and of the noise z. */
function viaFactor(
  factorOf: (covariance: Rows) => Rows,
  noise = normals,
): Implementation<NormalVector, Vector> {
  return prepared(({ mean, covariance }) => {
    const factor = factorOf(covariance);
    return (rng) => {
      const z = noise(mean.length, rng);
      return factor.map((row, i) => mean[i] + dot(row, z));
    };
  });
}

export const multivariateNormalContract = defineContract({
  id: 'dist.mvnormal',
  summary: 'One draw from the multivariate normal law with this mean vector and covariance matrix.',
  source: cite('reed', '18.3'),
  parameters: {
    mean: list(real({ usual: [-10, 10], extreme: [-1e3, 1e3], scale: 'signed-log' }), 1, 100),
    covariance,
  },
  adapt: (stored) => ({
    ...stored,
    mean: (stored.covariance as Rows).map((_, i) => (stored.mean as Vector)[i] ?? 0),
  }),
  problem: ({ mean, covariance }) =>
    mean.length === covariance.length
      ? undefined
      : 'mean needs one entry for each row of covariance; pin both',
  result: shape.list(shape.number),
  cases: 10,
  size: 2 ** 14,
  leastSize: 2048,
  properties: [jointlyNormal((params: NormalVector) => params), independentCalls()],
  reference: prepared(multivariateNormalSampler),
  alternatives: { 'principal-components': prepared(principalComponentSampler) },
  faults: {
    'upper-factor': {
      mistake: 'The Cholesky factor is the upper one, as R and SciPy give it; transpose it.',
      property: 'law',
      subject: viaFactor((covariance) => transposed(choleskyFactor(covariance))),
    },
    'not-factored': {
      mistake: 'The noise is multiplied by the covariance itself, not by a factor of it.',
      property: 'law',
      subject: viaFactor((covariance) => covariance),
    },
    'entrywise-root': {
      mistake: 'The square root of the covariance is taken entry by entry.',
      property: 'law',
      subject: viaFactor((covariance) =>
        covariance.map((row) => row.map((x) => Math.sign(x) * Math.sqrt(Math.abs(x)))),
      ),
    },
    'independent-coordinates': {
      mistake: 'Each coordinate is drawn alone, so the covariances are lost.',
      property: 'law',
      subject: viaFactor((covariance) =>
        covariance.map((row, i) => row.map((x, j) => (i === j ? Math.sqrt(x) : 0))),
      ),
    },
    'eigenvalues-not-rooted': {
      mistake: 'The eigenvectors are scaled by the eigenvalues, not by their square roots.',
      property: 'law',
      subject: viaFactor((covariance) => {
        const { variances, factor } = principalComponents(covariance);
        return factor.map((row) => row.map((x, k) => x * Math.sqrt(variances[k])));
      }),
    },
    'shared-size': {
      mistake:
        'One normal draw is reused with random signs: the covariance is right, the joint law is not.',
      property: 'law',
      subject: viaFactor(choleskyFactor, (size, rng) => {
        const z = standardNormal(rng);
        return Array.from({ length: size }, () => (rng() < 0.5 ? z : -z));
      }),
    },
    'large-jitter': {
      mistake: 'A singular covariance is made definite by adding 0.001 to its diagonal.',
      property: 'law',
      extreme: true,
      subject: viaFactor((covariance) =>
        choleskyFactor(covariance.map((row, i) => row.map((x, j) => (i === j ? x + 1e-3 : x)))),
      ),
    },
    'stale-buffer': staleBuffer(multivariateNormalSampler),
  },
});

type Reduced = { covariance: Rows; components: number };

const centred = (args: Reduced) =>
  principalComponentSampler({ ...args, mean: args.covariance.map(() => 0) });

function fromColumns(
  keep: (column: number, args: Reduced) => boolean,
): Implementation<Reduced, Vector> {
  return prepared((args) => {
    const { factor } = principalComponents(args.covariance);
    return (rng) => {
      const z = normals(factor.length, rng).map((x, k) => (keep(k, args) ? x : 0));
      return factor.map((row) => dot(row, z));
    };
  });
}

const reducible = {
  covariance: knownSpectrum,
  components: integer({ usual: [1, 4], special: [2] }),
};

export const principalComponentsContract = defineContract<typeof reducible, Vector, Reduced>({
  id: 'dist.principal-components',
  summary:
    'A normal vector with mean 0, made from only the largest principal components of a covariance.',
  source: cite('reed', '18.3.2'),
  parameters: reducible,
  problem: ({ covariance, components }) =>
    components <= covariance.dimension ? undefined : 'components must not exceed the dimension',
  arguments: {
    describe: {
      covariance: 'a positive definite matrix with distinct eigenvalues',
      components: 'how many to keep; the result still has one entry for each row of the matrix',
    },
    from: ({ covariance, components }): Reduced => ({
      covariance: covariance.toJSON(),
      components,
    }),
  },
  result: shape.list(shape.number),
  cases: 6,
  size: 2 ** 12,
  leastSize: 1024,
  properties: [
    jointlyNormal(({ covariance, components }) => ({
      mean: new Array<number>(covariance.dimension).fill(0),
      covariance: covariance.leading(components),
    })),
  ],
  reference: prepared(centred),
  alternatives: { 'noise-zeroed': fromColumns((k, { components }) => k < components) },
  faults: {
    'smallest-kept': {
      mistake: 'The eigenvalues come smallest first, as from eigh, and the first ones are kept.',
      property: 'law',
      subject: fromColumns((k, { covariance, components }) => k >= covariance.length - components),
    },
  },
});

function polarOn(
  from: number,
  inside: (square: number) => boolean,
): (args: unknown, rng: Rng) => Vector {
  return (_, rng) => {
    for (;;) {
      const point = [rng(), rng()].map((u) => from + (1 - from) * u);
      const square = dot(point, point);
      if (inside(square))
        return point.map((x) => x * Math.sqrt(Math.abs(2 * Math.log(square)) / square));
    }
  };
}

export const normalPairContract = defineContract({
  id: 'dist.normal-pair',
  summary: 'Two independent standard normal draws, as from Box-Muller or the polar method.',
  source: cite('reed', '18.1'),
  parameters: {},
  result: shape.list(shape.number),
  cases: 4,
  size: 2 ** 15,
  leastSize: 2048,
  properties: [
    jointlyNormal(() => ({
      mean: [0, 0],
      covariance: [
        [1, 0],
        [0, 1],
      ],
    })),
    independentCalls(),
  ],
  reference: (_, rng) => boxMullerPair(rng),
  alternatives: { polar: (_, rng) => polarPair(rng) },
  faults: {
    'polar-on-unit-square': {
      mistake: 'The polar method draws its point from [0, 1]²; it must come from [-1, 1]².',
      property: 'law',
      subject: polarOn(0, (square) => square < 1),
    },
    'polar-without-rejection': {
      mistake: 'Points outside the disc are kept, with the sign of the logarithm dropped.',
      property: 'law',
      subject: polarOn(-1, (square) => square > 0),
    },
    'half-turn': {
      mistake:
        "Box-Muller's angle is πu; it should be 2πu. The cosine is still normal, but not the sine.",
      property: 'law',
      subject: (_, rng) => boxMullerPair(rng).map((x, i) => (i === 1 ? Math.abs(x) : x)),
    },
    'two-angles': {
      mistake:
        'The sine and the cosine get separate angles, so the pair is uncorrelated but dependent.',
      property: 'law',
      subject(_, rng) {
        const radius = Math.hypot(...boxMullerPair(rng));
        return [Math.cos, Math.sin].map((wave) => radius * wave(2 * Math.PI * rng()));
      },
    },
    'stale-buffer': staleBuffer(() => boxMullerPair),
  },
});
