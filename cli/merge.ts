import type { Command } from 'commander';
import { gatherShards } from '../api/shards/gather.js';
import { PhasebankError } from '../core/errors.js';
import { quoted } from '../core/values/words.js';
import { addJsonOption } from './options.js';
import { addReportOption } from './report-option.js';
import type { Merge, MergeOptions } from './shard-options.js';

const COMMANDS = new Map<string, () => Promise<{ merge: Merge }>>([
  ['sweep', () => import('./sweep.js')],
  ['channelize', () => import('./channelize.js')],
]);

export function define(command: Command): void {
  command
    .argument('<folder>', 'the --out of the shards')
    .option('--force', 'replace the outputs of another job in that folder');
  addJsonOption(addReportOption(command)).action(run);
}

async function run(folder: string, options: MergeOptions): Promise<void> {
  const set = gatherShards(folder);
  const merge = (await COMMANDS.get(set.job.command)?.())?.merge;
  if (merge) return merge(set, options);
  throw new PhasebankError(
    `the shards in ${folder} are of ${quoted(set.job.command)}, which this release cannot merge`,
  );
}
