/** Puts an LCG's period and lattice into words and verdicts. */
import { makeReport, type Report, type Result } from '../../engine/result.js';
import { exactLcgParameters, type LcgParameters, type LcgRule } from '../../methods/random/lcg.js';
import { formatNumber } from '../../numerics/format.js';
import { isPrime } from './factor.js';
import type { Vector } from './lattice.js';
import { lcgPeriod, type LcgPeriod } from './period.js';
import { pairsPlot, planesPlot } from './plots.js';
import { spectralTest, type SpectralDimension, type Spectrum } from './spectral.js';

/** Integers are decimal strings, since JSON numbers lose digits past 2^53. */
export interface SpectralReport extends Report {
  readonly generator: Readonly<Record<'a' | 'c' | 'm' | 'latticeModulus', string>>;
  readonly period: {
    readonly length: string | null;
    readonly longest: string | null;
    readonly full: boolean;
  };
  readonly dimensions: readonly {
    readonly t: number;
    readonly nuSquared: string;
    readonly spacing: number;
    readonly merit: number;
    readonly vector: readonly string[];
    readonly planes: string;
  }[];
}

/** Simulations should use far fewer outputs than the square root of an LCG's period. */
const SHORT_PERIOD = 2n ** 60n;
const MOST_PLOTTED_PLANES = 100n;

export function spectralReport(
  params: LcgParameters & { readonly dimensions?: number },
  settings: { readonly seed: number; readonly alpha: number },
): SpectralReport {
  const rule = exactLcgParameters(params);
  const spectrum = spectralTest(params);
  const period = lcgPeriod(rule);
  const results = [
    periodResult(rule, period),
    ...spectrum.dimensions.map((dimension) => dimensionResult(rule, spectrum, dimension)),
  ];
  const { length, longest } = period;
  return {
    ...makeReport('spectral', settings, results),
    generator: {
      a: `${rule.a}`,
      c: `${rule.c}`,
      m: `${rule.m}`,
      latticeModulus: `${spectrum.modulus}`,
    },
    period: {
      length: length?.toString() ?? null,
      longest: longest?.toString() ?? null,
      full: length !== undefined && length === longest && period.obstacles.length === 0,
    },
    dimensions: spectrum.dimensions.map(({ t, nuSquared, spacing, merit, vector, planes }) => ({
      t,
      nuSquared: `${nuSquared}`,
      spacing,
      merit,
      vector: vector.map(String),
      planes: `${planes}`,
    })),
  };
}

/** "2^29" for a large power of 2, else the digits. */
function whole(n: bigint): string {
  return n > 1024n && (n & (n - 1n)) === 0n ? `2^${n.toString(2).length - 1}` : `${n}`;
}

function periodResult({ c, m }: LcgRule, { length, longest, obstacles }: LcgPeriod): Result {
  const id = 'spectral.period';
  const prime = isPrime(m);
  if (length === undefined) {
    const message = `period unknown: ${prime ? 'm - 1' : 'm, or one less than a prime in it,'} has factors too large to find`;
    // With a prime modulus the period can still be m - 1.
    if (prime || obstacles.length === 0) return { id, verdict: 'inconclusive', message };
    return { id, verdict: 'fail', message: `${message}, but it is not full`, notes: obstacles };
  }
  const period = `period ${length}${whole(length) === `${length}` ? '' : ` = ${whole(length)}`}`;
  const oneShort = prime && length === m - 1n;
  if (length !== longest && !oneShort) {
    const message = `${period} at best, where ${whole(longest!)} is possible`;
    return { id, verdict: 'fail', message, notes: obstacles };
  }
  if (length !== m && !prime && obstacles.length > 0) {
    return { id, verdict: 'fail', message: `${period} at best`, notes: obstacles };
  }
  const reason =
    length === m
      ? 'full: the Hull-Dobell conditions hold'
      : prime
        ? `full but for ${c > 0n ? 'one fixed point' : 'the state 0'}: a is a primitive root modulo the prime m`
        : 'from any seed coprime to m: the longest possible when c is 0';
  const short =
    'this is short for a simulation, however good the lattice; `stochcheck audit` tests the output';
  const notes = [...obstacles, ...(length < SHORT_PERIOD ? [short] : [])];
  return {
    id,
    verdict: 'pass',
    message: `${period}, ${reason}`,
    ...(notes.length > 0 && { notes }),
  };
}

/** Such as "9 u(n) - 6 u(n+1) + u(n+2)". */
function sumText(vector: Vector): string {
  const terms = vector.map((x, i) => {
    const size = x < 0n ? -x : x;
    const term = `${size === 1n ? '' : `${size} `}u(n${i > 0 ? `+${i}` : ''})`;
    return x === 0n ? '' : ` ${x < 0n ? '-' : '+'} ${term}`;
  });
  return terms.join('').replace(/^ \+ /, '').replace(/^ - /, '-');
}

function dimensionResult(rule: LcgRule, spectrum: Spectrum, dimension: SpectralDimension): Result {
  const { modulus, seed } = spectrum;
  const { t, nuSquared, spacing, merit, leastMerit, vector, offsets, planes } = dimension;
  const passed = merit >= leastMerit;
  const sum = sumText(vector);
  const fractions = offsets
    .map((offset) => formatNumber(Number(offset) / Number(rule.m)))
    .join(' or ');
  const from = modulus === rule.m ? '' : ` from seed ${seed}`;
  const flats = `${planes} ${t === 2 ? 'line' : 'plane'}${planes === 1n ? '' : 's'}`;
  const apart = formatNumber(spacing / offsets.length, 3);
  const notes = [
    `${sum} is always an integer${fractions === '0' ? '' : ` plus ${fractions}${from}`}`,
  ];
  if (offsets.length > 1)
    notes.push('the outputs alternate between two lattices, so the planes are 1/(2ν) apart');
  if (t === 2) {
    const why = modulus === rule.m ? '' : ', a quarter of m, as only a quarter of the states occur';
    notes.push(`every dimension is tested modulo ${whole(modulus)}${why}`);
  }
  const plots = [
    ...(t === 2 ? [pairsPlot(rule, spectrum)] : []),
    ...(!passed && planes <= MOST_PLOTTED_PLANES ? [planesPlot(rule, seed, dimension, sum)] : []),
  ];
  const rating = `merit ${formatNumber(merit, 3)}${passed ? '' : `, below the ${formatNumber(leastMerit, 3)} needed`}`;
  return {
    id: `spectral.t${t}`,
    verdict: passed ? 'pass' : 'fail',
    message: `${rating}; ν² = ${nuSquared}; runs of ${t} outputs lie on ${flats}, ${apart} apart`,
    notes,
    ...(plots.length > 0 && { plots }),
  };
}
