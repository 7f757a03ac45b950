import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { EFFORTS, freshSeed, type Effort } from '../../src/engine/settings.js';
import { requireInteger, requireThat } from '../../src/numerics/domain.js';

export interface Arguments {
  /** The part to run, if the first word names one. */
  readonly part?: string;
  readonly patterns: readonly string[];
  readonly runs?: number;
  /** The runs use this seed and those that follow it. */
  readonly seed: number;
  readonly effort?: Effort;
  readonly jobs: number;
}

/** `[part] [pattern…] [--runs N] [--seed N] [--effort E] [--jobs N]` */
export function readArguments(parts: readonly string[] = []): Arguments {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: text, seed: text, effort: text, jobs: text },
  });
  // Child processes read the same arguments, and must agree on the seed.
  if (values.seed === undefined) process.argv.push('--seed', (values.seed = String(freshSeed())));
  const part = parts.includes(positionals[0]) ? positionals.shift() : undefined;
  for (const name of ['runs', 'seed', 'jobs'] as const) {
    const value = values[name];
    if (value !== undefined) requireInteger(`--${name}`, Number(value), name === 'seed' ? 0 : 1);
  }
  const known = values.effort === undefined || Object.hasOwn(EFFORTS, values.effort);
  requireThat(known, '--effort', `be one of ${Object.keys(EFFORTS).join(', ')}`, values.effort);
  return {
    part,
    patterns: positionals,
    runs: values.runs === undefined ? undefined : Number(values.runs),
    seed: Number(values.seed),
    effort: values.effort as Effort | undefined,
    jobs: Number(values.jobs ?? availableParallelism()),
  };
}
