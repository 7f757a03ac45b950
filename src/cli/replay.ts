import type { Restrictions } from '../engine/parameters/restrict.js';
import { DEFAULT_ALPHA } from '../engine/settings.js';
import { shellCommand } from '../report/text.js';
import type { ContractFlags } from './options.js';

/** Writes the command `words` with these parameters and the flags that decide a run's samples. */
export function replayCommand(
  words: readonly string[],
  { seed, alpha, effort }: Pick<ContractFlags, 'seed' | 'alpha' | 'effort'>,
): (params: Restrictions) => string {
  return (params) =>
    shellCommand([
      'stochcheck',
      ...words,
      ...Object.entries(params).flatMap(([name, value]) => [
        '--param',
        `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
      ]),
      ...(effort === 'standard' ? [] : ['--effort', effort]),
      ...(alpha === DEFAULT_ALPHA ? [] : ['--alpha', String(alpha)]),
      '--seed',
      String(seed),
    ]);
}

/** `{ timeLimit: 5, extreme: true }` as `--time-limit 5 --extreme`. */
export function flagWords(
  flags: Readonly<Record<string, string | number | boolean | undefined>>,
): string[] {
  return Object.entries(flags).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, String(value)];
  });
}
