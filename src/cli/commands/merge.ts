import { Command } from 'commander';
import { addSharedFlags } from '../options.js';
import { addGradebookFlags } from '../subject-options.js';

export function declareMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('join the reports of `grade --shard` or `verify --shard`')
    .argument('<report...>', 'JSON reports, or folders that hold shard-*.json files');
  // The shards have settled the seed and alpha, so only the forms of output are open.
  for (const option of addSharedFlags(new Command()).options) {
    if (['json', 'junit', 'html', 'markdown'].includes(option.name())) command.addOption(option);
  }
  addGradebookFlags(command).action(async (paths, flags) => {
    await (await import('../actions/merge.js')).merge(paths, flags);
  });
}
