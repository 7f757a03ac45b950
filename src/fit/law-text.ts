/** Reads a law as `--dist` takes it: `gamma(shape=2, rate=3)`. */
import { closest } from 'fastest-levenshtein';
import { UsageError } from '../engine/errors.js';
import { formula } from '../engine/formula/formula.js';
import type { AnyLaw } from '../laws/define.js';
import * as laws from '../laws/index.js';
import { splitArguments } from '../engine/formula/split.js';

type Value = number | readonly number[];
export type LawFamily = AnyLaw | ((params: never) => AnyLaw);

const PARAMETERS: Readonly<Record<keyof typeof laws, string>> = {
  bernoulli: 'p',
  beta: 'alpha beta',
  binomial: 'trials p',
  categorical: 'probabilities',
  cauchy: 'location scale',
  chiSquare: 'df',
  erlang: 'shape rate',
  exponential: 'rate',
  gamma: 'shape rate',
  geometric: 'p',
  gumbel: 'location scale',
  hyperexponential: 'weights rates',
  inverseGamma: 'shape scale',
  lognormal: 'mu sigma',
  normal: 'mean sd',
  pareto: 'shape scale',
  poisson: 'rate',
  semicircle: 'radius',
  sine: '',
  studentT: 'df',
  triangular: 'min mode max',
  uniform: 'min max',
  uniformInt: 'min max',
  weibull: 'shape scale',
};

/** Libraries disagree on what these take, rate or scale, so their numbers must be named. */
const NAMED_ONLY = ['erlang', 'exponential', 'gamma', 'inverseGamma', 'pareto', 'weibull'];

/** Other spellings that leave no doubt: NumPy's, R's and the textbook's. */
const SYNONYMS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  normal: { mu: 'mean', loc: 'mean', sigma: 'sd', std: 'sd', scale: 'sd' },
  lognormal: { meanlog: 'mu', sdlog: 'sigma' },
  poisson: { lambda: 'rate', lam: 'rate', mean: 'rate' },
  exponential: { lambda: 'rate' },
  binomial: { n: 'trials', size: 'trials', prob: 'p' },
  beta: { a: 'alpha', b: 'beta', shape1: 'alpha', shape2: 'beta' },
  uniform: { a: 'min', b: 'max', low: 'min', high: 'max' },
  cauchy: { loc: 'location' },
  gumbel: { loc: 'location' },
};

const STANDARD: Readonly<Record<string, Readonly<Record<string, Value>>>> = {
  normal: { mean: 0, sd: 1 },
  uniform: { min: 0, max: 1 },
};

const fold = (name: string) => name.toLowerCase().replace(/^dist\.|[-_ ]/g, '');
const hyphenated = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** `ownLaws` is asked only for a name that is not built in. */
export async function parseLaw(
  text: string,
  ownLaws: () => Promise<Readonly<Record<string, LawFamily>>>,
): Promise<AnyLaw> {
  const [, typed, inside = ''] = /^\s*([\w. -]*\w)\s*(?:\((.*)\))?\s*$/s.exec(text) ?? [];
  if (!typed)
    throw new UsageError(`cannot read --dist "${text}"; write it like "gamma(shape=2, rate=3)"`);
  const given = splitArguments(inside).map(readArgument);
  const builtIn = (Object.keys(PARAMETERS) as (keyof typeof laws)[]).find(
    (name) => fold(name) === fold(typed),
  );
  if (builtIn) return build(laws[builtIn], builtInParameters(builtIn, given), typed);

  const own = await ownLaws();
  const name = Object.keys(own).find((key) => fold(key) === fold(typed));
  if (name === undefined) {
    const known = [...Object.keys(PARAMETERS).map(hyphenated), ...Object.keys(own)];
    const guess = closest(typed.toLowerCase(), known);
    throw new UsageError(
      `unknown law "${typed}"; did you mean ${guess}? The laws are ${known.join(', ')}`,
    );
  }
  if (given.some(([key]) => !key)) throw new UsageError(`name each parameter of ${name}`);
  if (typeof own[name] !== 'function' && given.length > 0)
    throw new UsageError(`${name} takes no parameters`);
  return { ...build(own[name], Object.fromEntries(given), name), name: text.trim() };
}

function build(family: LawFamily, params: object, name: string): AnyLaw {
  try {
    return typeof family === 'function' ? family(params as never) : family;
  } catch (error) {
    throw new UsageError(`${name}: ${(error as Error).message}`);
  }
}

function builtInParameters(family: keyof typeof laws, given: readonly [string, Value][]): object {
  if (given.length === 0 && STANDARD[family]) return STANDARD[family];
  const names = PARAMETERS[family].split(' ').filter(Boolean);
  const refuse = (problem: string): never => {
    const usage = `${hyphenated(family)}(${names.map((name) => `${name}=…`).join(', ')})`;
    throw new UsageError(`${problem}; write ${usage}`);
  };
  const params = new Map<string, Value>();
  given.forEach(([typed, value], i) => {
    if (!typed && NAMED_ONLY.includes(family))
      refuse(`libraries differ on the order and meaning of ${family}'s numbers`);
    const key = typed.toLowerCase() || (names[i] ?? refuse('there are too many parameters'));
    const [name, meant] = converted(family, key, value);
    if (!names.includes(name)) refuse(`${hyphenated(family)} has no parameter "${typed}"`);
    if (params.has(name)) refuse(`${name} is given twice`);
    params.set(name, meant);
  });
  const lacking = names.find((name) => !params.has(name));
  return lacking ? refuse(`${lacking} is missing`) : Object.fromEntries(params);
}

function converted(family: string, key: string, value: Value): [string, Value] {
  const byRate = ['exponential', 'gamma', 'erlang'].includes(family);
  const inverse = key === 'scale' || (key === 'mean' && family === 'exponential');
  if (byRate && inverse) return ['rate', 1 / Number(value)];
  if (family === 'normal' && (key === 'variance' || key === 'var'))
    return ['sd', Math.sqrt(Number(value))];
  return [SYNONYMS[family]?.[key] ?? key, value];
}

/** The name is empty for a positional argument. A value is arithmetic, or a list of it. */
function readArgument(text: string): [string, Value] {
  const [, name = '', source] = /^\s*(?:(\w+)\s*[=:])?\s*\+?(.*)$/s.exec(text)!;
  return [name, formula<() => Value>([], source.replaceAll('−', '-'))()];
}
