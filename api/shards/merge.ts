import { PhasebankError } from '../../core/errors.js';
import { flag } from '../../core/values/kinds.js';
import { quoted } from '../../core/values/words.js';
import { ChannelMerge } from '../channelize/merge.js';
import type { ChannelizeResult } from '../channelize/result.js';
import type { SweepResult } from '../sweep/result.js';
import { SweepMerge } from '../sweep/shards.js';
import { gatherShards } from './gather.js';
import { readKnown, type Supervision } from './options.js';

export interface MergeOptions extends Supervision {
  /** Replace the outputs of another job in the folder. */
  readonly force?: boolean;
}

/** Joins the shards in a folder. It writes and gives what one whole sweep or splitting would have. */
export async function mergeShards(folder: string, options: MergeOptions = {}): Promise<ChannelizeResult | SweepResult> {
  return (await prepareMerge(folder, options).run()).result;
}

/** It only reads. */
export function prepareMerge(folder: string, options: MergeOptions): ChannelMerge | SweepMerge {
  const { force, host } = readKnown({ force: flag('Replace the outputs of another job.').default(false) }, [], options);
  const set = gatherShards(host, folder);
  const { command } = set.job;
  if (command === 'channelize') return new ChannelMerge(set, { ...options, force });
  if (command === 'sweep') return new SweepMerge(set, force);
  throw new PhasebankError(`the shards in ${folder} are of ${quoted(command)}, which this release cannot merge`);
}
