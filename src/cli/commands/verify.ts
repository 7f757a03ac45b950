import type { Command } from 'commander';
import { addContractFlags, type CatalogueModules } from '../options.js';
import { addShardFlag, seedIsGiven } from '../subject-options.js';

export function declareVerify(program: Command, modules: CatalogueModules): void {
  const command = program
    .command('verify')
    .description('check the reference implementations against their contracts')
    .argument('[pattern...]', 'ids, their beginnings, or globs')
    .option('--faults', 'run the known wrong implementations; each passes when it is caught');
  addContractFlags(addShardFlag(command)).action(async (patterns, flags) => {
    await (
      await import('../actions/verify.js')
    ).verify(modules, patterns, flags, seedIsGiven(command));
  });
}
