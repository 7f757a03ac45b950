import { InvalidArgumentError, Option, type Command } from 'commander';
import { addSharedFlags, numberFlag, wholeFlag, type CatalogueModules } from '../options.js';

const DELIMITERS: Readonly<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  space: ' ',
  none: '\n',
};

function delimiterFlag(text: string): string {
  const delimiter = Object.hasOwn(DELIMITERS, text) ? DELIMITERS[text] : text;
  if (/^[^\w".+-]$/.test(delimiter)) return delimiter;
  throw new InvalidArgumentError('It must be one character such as ";", or tab, space or none.');
}

export function declareFit(program: Command, modules: CatalogueModules): void {
  const step = numberFlag('0 or a positive number', (x) => x >= 0 && x < Infinity);
  const command = program
    .command('fit')
    .description('check saved draws against a law')
    .argument('<file>', 'text, CSV, TSV, JSON, JSON Lines or .npy; - for standard input')
    .requiredOption('--dist <law>', 'such as "gamma(shape=2, rate=3)"')
    .option('--column <name>', 'a name, a position from 1, or all')
    .option('--delimiter <character>', 'between cells; also tab, space or none', delimiterFlag)
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--encoding <name>', 'a legacy code page, such as windows-1250')
    .option('--skip <lines>', 'ignore this many lines at the top', wholeFlag(0, 1e9))
    .option(
      '--missing <text>',
      'another mark of a missing value, such as NaN or -999',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option('--step <size>', 'the values were rounded to multiples of this; 0 if exact', step)
    .addOption(
      new Option('--rounding <way>', 'how they were rounded (nearest)').choices([
        'nearest',
        'down',
        'up',
        'truncate',
      ]),
    );
  addSharedFlags(command).action(async (path, flags) => {
    await (await import('../actions/fit.js')).fit(modules, path, flags);
  });
}
