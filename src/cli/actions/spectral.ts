import { readInteger } from '../../audit/spectral/integers.js';
import { spectralReport } from '../../audit/spectral/report.js';
import type { SharedFlags } from '../options.js';
import { deliver } from '../output.js';

interface SpectralFlags extends SharedFlags, Readonly<Record<'a' | 'c' | 'm', string>> {
  readonly dims: number;
}

export async function spectral(flags: SpectralFlags): Promise<void> {
  const [a, c, m] = (['a', 'c', 'm'] as const).map((name) => readInteger(name, flags[name]));
  await deliver(spectralReport({ a, c, m, dimensions: flags.dims }, flags), flags);
}
