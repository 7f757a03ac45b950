import type { Command } from 'commander';
import { addSharedFlags, wholeFlag } from '../options.js';

export function declareSpectral(program: Command): void {
  const command = program
    .command('spectral')
    .description('find the period and the lattice of the generator x -> (a x + c) mod m')
    .requiredOption('--a <multiplier>', 'such as 48271 or 0x5DEECE66D')
    .requiredOption('--m <modulus>', 'such as 2^31-1; at most 2^128')
    .option('--c <increment>', 'the constant that is added', '0')
    .option('--dims <n>', 'test the dimensions from 2 to this', wholeFlag(2, 8), 8);
  addSharedFlags(command).action(async (flags) => {
    await (await import('../actions/spectral.js')).spectral(flags);
  });
}
