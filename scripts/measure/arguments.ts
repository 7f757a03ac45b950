import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { freshSeed, type Effort } from '../../src/engine/settings.js';

export interface Arguments {
  /** The part to run, if the first word names one. */
  readonly part?: string;
  readonly patterns: readonly string[];
  readonly runs?: number;
  /** The runs use this seed and those that follow it. */
  readonly seed: number;
  readonly effort?: Effort;
  readonly jobs: number;
  readonly faults: boolean;
}

/** `[part] [pattern…] [--runs N] [--seed N] [--effort E] [--jobs N] [--faults]` */
export function readArguments(parts: readonly string[] = []): Arguments {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: text, seed: text, effort: text, jobs: text, faults: { type: 'boolean' } },
  });
  // Child processes read the same arguments, and must agree on the seed.
  if (values.seed === undefined) process.argv.push('--seed', (values.seed = String(freshSeed())));
  const part = parts.includes(positionals[0]) ? positionals.shift() : undefined;
  return {
    part,
    patterns: positionals,
    runs: values.runs === undefined ? undefined : Number(values.runs),
    seed: Number(values.seed),
    effort: values.effort as Effort | undefined,
    jobs: Number(values.jobs ?? availableParallelism()),
    faults: values.faults ?? false,
  };
}
