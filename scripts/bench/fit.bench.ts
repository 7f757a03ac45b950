import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { shellCommand } from '../../src/report/text.js';
import { commandSeconds, scratch, stochcheck, type Row } from './harness.js';

const SAVE = `
import numpy as np
x = np.random.default_rng(1).gamma(2, 1 / 3, 10**7)
np.save('1e6.npy', x[:10**6])
np.save('1e7.npy', x)
np.savetxt('1e6.txt', x[:10**6])
open('huge.npy', 'wb').truncate(4 * 10**9)`;

const KSTEST = `
import sys, numpy as np, scipy.stats as stats
x = (np.load if sys.argv[1].endswith('.npy') else np.loadtxt)(sys.argv[1])
print(stats.kstest(x, 'gamma', (2, 0, 1 / 3)))`;

export default function* benchmark(): Iterable<Row> {
  execFileSync('python3', ['-c', SAVE], { cwd: scratch });
  const fit = (file: string, code = 0) => {
    const words = ['fit', join(scratch, file), '--dist', 'gamma(shape=2, rate=3)'];
    return commandSeconds(`${stochcheck} ${shellCommand(words)}`, 3, code);
  };
  const scipy = (file: string) =>
    commandSeconds(shellCommand(['python3', '-c', KSTEST, join(scratch, file)]));
  const million = fit('1e6.npy');
  const unit = "SciPy's kstest";
  yield { name: 'fit, 1e6 values in .npy', value: million / scipy('1e6.npy'), unit, most: 1 };
  yield { name: 'fit, 1e6 values as text', value: fit('1e6.txt') / scipy('1e6.txt'), unit };
  yield {
    name: 'fit, 1e7 values in .npy',
    value: fit('1e7.npy') / million,
    unit: 'times 1e6',
    most: 12,
  };
  yield {
    name: 'fit, refusing 4 GB',
    value: fit('huge.npy', 2) / million,
    unit: 'times 1e6',
    most: 1,
  };
}
