import {
  defineContract,
  followsLaw,
  geometric,
  prepared,
  real,
  shape,
  type Rng,
  type Sampler,
  type Values,
} from '../../src/index.js';
import { derivedFindings } from '../../src/builders/vectors/columns.js';
import {
  blockRejectionSampler,
  boxRejectionSampler,
  countedRejectionSampler,
  rejectionSampler,
  standardExponential,
  type RejectionOptions,
} from '../../src/methods/index.js';
import { cite } from '../sources.js';
import { boxed, envelopes } from './envelopes.js';
import { staleBuffer } from './scalar.js';

type Real = (x: number) => number;
type Arguments = Record<'density' | 'proposalQuantile' | 'proposalDensity', Real> & {
  bound: number;
};

/** How many times higher the envelope is than it need be. */
const slack = real({ usual: [1.01, 2], simplest: 1.1 });
const parameters = { target: envelopes, slack };

const underEnvelope = {
  source: cite('mirzaei', '3.2'),
  parameters,
  arguments: {
    describe: {
      density: 'density(x): the density or mass of the target, up to a constant factor',
      proposalQuantile: 'proposalQuantile(u): a proposal, from a uniform u',
      proposalDensity: 'proposalDensity(x): the density or mass of the proposals',
      bound: 'a number such that density(x) <= bound * proposalDensity(x) for all x',
    },
    from: ({
      target: { density, proposalQuantile, proposalDensity, bound },
      slack,
    }: Values<typeof parameters>): Arguments => ({
      density,
      proposalQuantile,
      proposalDensity,
      bound: bound * slack,
    }),
  },
  cases: 8,
  size: 2 ** 13,
  leastSize: 2048,
};

const options = (args: Arguments): RejectionOptions => ({
  ...args,
  proposal: (rng) => args.proposalQuantile(rng()),
});

/** Proposes until `accepts`. The limit ends a fault that would never accept. */
function until(args: Arguments, rng: Rng, accepts: (ratio: number, x: number) => boolean): number {
  for (let attempts = 1; ; attempts++) {
    const x = args.proposalQuantile(rng());
    if (accepts(args.density(x) / (args.bound * args.proposalDensity(x)), x) || attempts > 200)
      return x;
  }
}

export const rejectionContract = defineContract<typeof parameters, number, Arguments>({
  id: 'sampler.rejection',
  summary: 'One draw from a density, given proposals whose scaled density covers it.',
  ...underEnvelope,
  result: shape.number,
  properties: followsLaw(({ target }) => target.law),
  reference: prepared((args) => rejectionSampler(options(args))),
  alternatives: {
    'in-logs': (args, rng) =>
      until(args, rng, (ratio) => standardExponential(rng) > -Math.log(ratio)),
  },
  faults: {
    'bound-dropped': {
      mistake: 'The ratio of the densities is not divided by the bound.',
      property: 'law',
      subject: (args, rng) => until(args, rng, (ratio) => rng() < ratio * args.bound),
    },
    'proposal-density-dropped': {
      mistake: 'The test is u < density / bound, which is right only for uniform proposals.',
      property: 'law',
      subject: (args, rng) => until(args, rng, (_, x) => rng() < args.density(x) / args.bound),
    },
    'test-reversed': {
      mistake: 'The points above the density are kept.',
      property: 'law',
      subject: (args, rng) => until(args, rng, (ratio) => rng() > ratio),
    },
    'uniform-kept': {
      mistake: 'The uniform of the test is drawn once, outside the loop.',
      property: 'law',
      subject(args, rng) {
        const u = rng();
        return until(args, rng, (ratio) => u < ratio);
      },
    },
    'gives-up': {
      mistake: 'After three attempts the last proposal is returned, accepted or not.',
      property: 'law',
      subject(args, rng) {
        let attempts = 0;
        return until(args, rng, (ratio) => rng() < ratio || ++attempts === 3);
      },
    },
    'repeats-on-rejection': {
      mistake: 'A rejection repeats the last value, as in Metropolis; it should propose again.',
      property: 'independence',
      subject: prepared((args): Sampler => {
        let last: number | undefined;
        return (rng) => {
          let accepted = false;
          const x = until(args, rng, (ratio) => (accepted = rng() < ratio) || last !== undefined);
          return (last = accepted ? x : (last ?? x));
        };
      }),
    },
  },
});

export const countedRejectionContract = defineContract<
  typeof parameters,
  Record<'value' | 'attempts', number>,
  Arguments
>({
  id: 'sampler.counted-rejection',
  summary:
    'A draw by rejection as `value`, and the number of proposals it took, the accepted one included, as `attempts`.',
  ...underEnvelope,
  result: shape.record({ value: shape.number, attempts: shape.number }),
  properties: [
    {
      name: 'law',
      claim: 'The values follow the density.',
      check: async ({ draws, params }) =>
        derivedFindings(
          Array.from(await draws(), ({ value }) => value),
          params.target.law,
          'value',
          'the values',
        ),
    },
    {
      name: 'attempts',
      claim: "The attempts are geometric, with mean bound over the density's total mass.",
      async check({ draws, params: { target, slack } }) {
        const law = geometric({ p: target.mass / (target.bound * slack) });
        return derivedFindings(
          Array.from(await draws(), ({ attempts }) => attempts),
          law,
          'attempts',
          'the attempts',
        );
      },
    },
  ],
  reference: prepared((args) => countedRejectionSampler(options(args))),
  alternatives: {
    counter(args, rng) {
      let attempts = 0;
      return { value: until(args, rng, (ratio) => ++attempts > 0 && rng() < ratio), attempts };
    },
  },
  faults: {
    'rejections-counted': {
      mistake: 'Only the rejected proposals are counted.',
      property: 'attempts',
      subject(args, rng) {
        const { value, attempts } = countedRejectionSampler(options(args))(rng);
        return { value, attempts: attempts - 1 };
      },
    },
    'bound-multiplies': {
      mistake: 'The test is u < density / bound * proposalDensity: the divisor lacks its brackets.',
      property: 'law',
      subject(args, rng) {
        let attempts = 0;
        const chance = (x: number) => (args.density(x) / args.bound) * args.proposalDensity(x);
        return { value: until(args, rng, (_, x) => ++attempts > 0 && rng() < chance(x)), attempts };
      },
    },
  },
});

type Box = Record<'min' | 'max' | 'height', number> & { density: Real };

const clipped = (box: Box, height: number) =>
  boxRejectionSampler({ ...box, height, density: (x) => Math.min(box.density(x), height) });

const boxParameters = { target: boxed, slack };

export const boxRejectionContract = defineContract<typeof boxParameters, number, Box>({
  id: 'sampler.box-rejection',
  summary: 'One draw from a bounded density on an interval.',
  source: cite('mirzaei', '3.2'),
  parameters: boxParameters,
  arguments: {
    describe: {
      density: 'density(x): the density on [min, max], up to a constant factor',
      min: 'the lower end',
      max: 'the upper end',
      height: 'a number that the density never exceeds',
    },
    from: ({ target: { density, min, max, peak }, slack }) => ({
      density,
      min,
      max,
      height: peak * slack,
    }),
  },
  result: shape.number,
  cases: 6,
  size: 2 ** 13,
  leastSize: 2048,
  properties: followsLaw(({ target }) => target.law),
  reference: prepared(boxRejectionSampler),
  alternatives: {
    // The densities here have one peak, so a block that is not next to the highest edge peaks at an end.
    'composition-rejection': prepared(({ density, min, max, height }) => {
      const edges = Array.from({ length: 17 }, (_, i) => min + ((max - min) * i) / 16);
      const ends = edges.map((x) => density(x));
      const top = Math.max(...ends);
      const heights = ends
        .slice(1)
        .map((end, i) => Math.max(end, ends[i]))
        .map((end) => (end === top ? height : end));
      return blockRejectionSampler({ density, edges, heights });
    }),
  },
  faults: {
    'height-ignored': {
      mistake: 'The box is 1 high whatever the density, which cuts off its peak.',
      property: 'law',
      subject: prepared((box) => clipped(box, Math.min(1, box.height))),
    },
    'from-zero': {
      mistake: 'The proposals are spread over the width of the interval, but not moved to min.',
      property: 'support',
      subject: prepared((box) => {
        const draw = boxRejectionSampler(box);
        return (rng) => draw(rng) - box.min;
      }),
    },
    'stale-buffer': staleBuffer(boxRejectionSampler),
  },
});
