// The shards of a split recording, joined into the files of one whole run.

import { PhasebankError } from '../../core/errors.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { backendOf } from '../shards/backend.js';
import { cannotMerge, type ShardSet } from '../shards/gather.js';
import { differences, isJob, type Job } from '../shards/job.js';
import type { MergeOptions } from '../shards/merge.js';
import { type Hooks, Warnings } from '../shards/options.js';
import { shardName, shardsFolder } from '../shards/shard.js';
import { StoredFormat } from '../shards/stored.js';
import { Delivery } from './delivery.js';
import { sinkParams } from './destination.js';
import { joinedParts } from './parts.js';
import type { ChannelizeResult, Preamble } from './result.js';
import type { ShardNote } from './shard.js';
import { runUnnamed } from './unnamed.js';

/** Says whose the files beside the shards are, so that merging again replaces only its own. */
const MERGED = new StoredFormat<{ job: Job }>('phasebank-merged', 1, ({ job }) => isJob(job));

/** Nothing is written before `run`. */
export class ChannelMerge {
  readonly preamble: Preamble;
  readonly delivery: Delivery;
  private readonly record: string;
  private readonly warnings: Warnings;

  constructor(
    private readonly set: ShardSet,
    private readonly options: MergeOptions,
  ) {
    const { host } = set;
    const { node, preamble, sink, warnings } = readParts(set);
    this.preamble = preamble;
    this.record = host.join(shardsFolder(host, set.out), 'merged.json');
    this.warnings = new Warnings(options.warn);
    warnings.forEach(this.warnings.add);
    const earlier = MERGED.read(host, this.record);
    const overwrite = options.force || (earlier !== undefined && differences(earlier.job, set.job).length === 0);
    this.delivery = new Delivery(host, [{ channels: node, sink: { ...sink, overwrite } }], this.warnings.add);
  }

  async run(hooks: Hooks = {}): Promise<{ result: ChannelizeResult; outcome: RunOutcome }> {
    const { signal, onProgress } = this.options;
    MERGED.write(this.set.host, this.record, { job: this.set.job });
    const outcome = await runUnnamed(this.delivery.plan, { signal, onProgress, ...hooks });
    const outputs = this.delivery.outputs(outcome);
    const backend = backendOf(this.set.job) ?? outcome.backend;
    return {
      outcome,
      result: { status: outcome.status, backend, ...this.preamble, warnings: this.warnings.all, outputs },
    };
  }
}

function readParts({ host, out, shards }: ShardSet) {
  try {
    const { stream, format, numbered, warnings = [], ...preamble } = shards[0].result as ShardNote;
    const { node, spec } = joinedParts(
      host,
      shards.map(({ folder }) => folder),
      stream,
    );
    return {
      node,
      preamble,
      warnings: [...warnings],
      sink: sinkParams(host, { out, format }, { rate: spec.rate, numbered }),
    };
  } catch (error) {
    if (error instanceof PhasebankError) throw error;
    throw cannotMerge(out, [`Shard ${shardName(shards[0])} is damaged: it does not describe the channels.`]);
  }
}
