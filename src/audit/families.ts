/** What each family of tests looks at, and what its failure means for a simulation. */

export interface Wording {
  /** What a pass says. */
  readonly claim: string;
  /** What a failure says. */
  readonly flaw: string;
  readonly meaning: string;
}

const SERIOUS = 'This matters for any simulation:';

export const FAMILIES = {
  'bit-frequency': {
    claim: 'each bit is set half the time',
    flaw: 'a bit is biased',
    meaning: `${SERIOUS} a biased high bit shifts every mean, and a biased low bit skews x % n.`,
  },
  'bit-correlation': {
    claim: 'no bit follows its own recent values',
    flaw: 'a bit depends on its earlier values',
    meaning: `${SERIOUS} coin flips and random walks made from this bit are not independent.`,
  },
  'word-frequency': {
    claim: 'bytes and 16-bit words are uniform',
    flaw: 'outputs are not uniform',
    meaning: `${SERIOUS} single draws do not spread as uniform ones do.`,
  },
  serial: {
    claim: 'tuples of successive outputs are uniform',
    flaw: 'successive outputs are dependent',
    meaning: `${SERIOUS} whatever combines successive draws, such as a point or a normal, is skewed.`,
  },
  'hamming-weight': {
    claim: 'the number of ones in an output is independent of earlier ones',
    flaw: 'counts of ones are dependent',
    meaning:
      'This matters if you use single bits, as random walks and lattice models do, and less for floats.',
  },
  runs: {
    claim: 'rising runs have the right lengths',
    flaw: 'runs have the wrong lengths',
    meaning: `${SERIOUS} the order of draws is not random, which biases shuffles and queues.`,
  },
  gaps: {
    claim: 'waits between rare values are geometric',
    flaw: 'waits have the wrong law',
    meaning: `${SERIOUS} waiting times and rejection loops get the wrong law.`,
  },
  poker: {
    claim: 'short hands hold the right number of different values',
    flaw: 'hands have the wrong number of ties',
    meaning: `${SERIOUS} small samples have too many or too few ties.`,
  },
  'coupon-collector': {
    claim: 'seeing every value takes the right time',
    flaw: 'full sets take the wrong time',
    meaning: `${SERIOUS} a few successive draws cover their range too evenly or too unevenly.`,
  },
  'maximum-of-t': {
    claim: 'maxima of small groups follow their law',
    flaw: 'maxima have the wrong law',
    meaning: `${SERIOUS} extremes, and so estimates of risk, are biased.`,
  },
  repeats: {
    claim: 'outputs repeat as often as chance has it',
    flaw: 'outputs repeat too often or too seldom',
    meaning:
      'This matters for identifiers, hashing and long runs. Too few repeats suggest a state no larger than the output; too many, that values are missing or reused.',
  },
  collisions: {
    claim: 'tuples collide as often as chance has it',
    flaw: 'tuples collide too often or too seldom',
    meaning: `${SERIOUS} points in several dimensions cluster, or avoid each other.`,
  },
  cycles: {
    claim: 'no stretch of output comes round again',
    flaw: 'earlier output comes round again',
    meaning: `${SERIOUS} repeated draws add no information, so error bars are too narrow.`,
  },
  'birthday-spacings': {
    claim: 'points made of successive outputs lie on no lattice',
    flaw: 'points lie on a lattice',
    meaning:
      'This matters: points fall on a regular grid, which can bias integrals in several dimensions, geometry and rare events.',
  },
  'lagged-sums': {
    claim: 'no output is the sum, difference or XOR of two earlier ones',
    flaw: 'three outputs are tied together',
    meaning:
      'This matters: it marks a lagged Fibonacci or subtract-with-borrow generator, a kind known to bias random walks and Ising models.',
  },
  'strided-differences': {
    claim: 'outputs a power of two apart are unrelated',
    flaw: 'outputs a power of two apart are related',
    meaning:
      'This marks an LCG modulo a power of two. It matters when draws fill arrays or parallel streams with power-of-two sizes, most of all in the low bits.',
  },
  'matrix-rank': {
    claim: 'matrices of output bits have the right rank',
    flaw: 'bits are linearly dependent',
    meaning:
      'Some bits are XORs of others. Alone, this rarely matters for a simulation, unless it computes with random bits modulo 2.',
  },
  'linear-complexity': {
    claim: 'no bit obeys a short linear recurrence',
    flaw: 'a bit obeys a linear recurrence',
    meaning:
      'Alone, this rarely matters for a simulation: the Mersenne Twister fails it too. It does matter for algebra modulo 2, and it makes the output predictable.',
  },
} as const satisfies Record<string, Wording>;

export type Family = keyof typeof FAMILIES;

/** The samples that are drawn across the seeds of a factory. Each goes through every test. */
export const SEED_SAMPLES: Readonly<Record<string, Wording>> = {
  'neighbouring-seeds': {
    claim: 'the first outputs of consecutive seeds are unrelated',
    flaw: 'the first output follows the seed',
    meaning:
      'This matters if runs or entities get the seeds 1, 2, 3 and so on: they start alike. Hash the seed, or discard the first outputs.',
  },
  'interleaved-streams': {
    claim: 'the streams of consecutive seeds are unrelated',
    flaw: 'the streams of consecutive seeds, interleaved, are not random',
    meaning:
      'If each stream passes alone, this matters for parallel runs and replicates: they are not independent. Hash the seed.',
  },
};
