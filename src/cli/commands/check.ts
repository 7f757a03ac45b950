import { Option, type Command } from 'commander';
import { addContractFlags, secondsFlag, wholeFlag, type CatalogueModules } from '../options.js';
import { addSubjectFlags } from '../subject-options.js';

export function declareCheck(program: Command, modules: CatalogueModules): void {
  const command = program
    .command('check')
    .description('check your own function against a contract')
    .argument('<contract>', 'an id from `stochcheck list`')
    .argument('[file]', 'file or file#function: JavaScript, TypeScript, Python, R or a notebook')
    .option('--call <text>', 'how to call it, as in "gamma(shape, 1/rate, count)"')
    .option('--command <line>', 'a program that speaks the protocol, in place of a file')
    .addOption(
      new Option(
        '--top-level <which>',
        "the file's statements to run (all; needed for a notebook)",
      ).choices(['all', 'needed']),
    )
    .option('--extreme', 'use the ranges that a library should handle')
    .option(
      '--time-limit <seconds>',
      'for all calls; past it the verdict is inconclusive (120)',
      secondsFlag,
    )
    .option('--call-limit <seconds>', 'for one call; past it the subject has hung (5)', secondsFlag)
    .option('--memory-limit <MB>', 'for the subject (1024)', wholeFlag(128, 2 ** 20));
  addContractFlags(addSubjectFlags(command)).action(async (id, target, flags) => {
    await (await import('../actions/check.js')).check(modules, id, target, flags);
  });
}
