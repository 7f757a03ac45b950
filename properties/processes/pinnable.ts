import { real, type NumericOptions, type Parameter } from '../../src/index.js';

/**
 * A parameter that is drawn from values that are quick to simulate, but that `--param` may set
 * anywhere in `allowed`.
 */
export function pinnable(
  options: NumericOptions,
  allowed: readonly [number, number],
  kind: (options: NumericOptions) => Parameter<number> = real,
): Parameter<number> {
  const [drawn, wide] = [kind(options), kind({ ...options, extreme: allowed })];
  return { ...drawn, problem: wide.problem };
}
