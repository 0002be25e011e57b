// A recording split into channels, whole or a shard at a time.

import { PhasebankError } from '../../core/errors.js';
import type { FlowgraphData } from '../../core/flowgraph/data.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { RUN_SETTINGS } from '../../core/run/runner.js';
import { choice, flag } from '../../core/values/kinds.js';
import type { GivenParams } from '../../core/values/param.js';
import { type FileBytes, hostOf, isFileBytes } from '../files.js';
import { backendOf, backendToContinue, jobOfShardsIn } from '../shards/backend.js';
import type { Job } from '../shards/job.js';
import { type Hooks, readKnown, type Supervision, Warnings } from '../shards/options.js';
import { OpenShard, readShard, requireFolderFor, type Shard } from '../shards/shard.js';
import { Delivery } from './delivery.js';
import { type Destination, destinationOf, OUT_FORMATS, sinkParams } from './destination.js';
import { channelizeDocument } from './document.js';
import { storedStream } from './parts.js';
import { CHANNEL_PARAMS, type ChannelOptions, centresIn, requireGridOrList } from './request.js';
import type { ChannelizeResult, ChannelShardResult } from './result.js';
import { planShard, requireShardable, type ShardNote, shardJobOf } from './shard.js';
import { Source } from './source.js';
import { Splitting } from './splitting.js';
import { runUnnamed } from './unnamed.js';

export const CHANNELIZE_PARAMS = {
  ...CHANNEL_PARAMS,
  ...RUN_SETTINGS,
  outFormat: choice('How channels are stored.', OUT_FORMATS).optional(),
  survey: flag('Only measure the channels.').default(false),
  force: flag('Replace files that exist.').default(false),
};

export type ChannelizeOptions = ChannelOptions &
  GivenParams<typeof CHANNELIZE_PARAMS> &
  Supervision & {
    /** A folder, or `-` for standard output. By default the first of `channels`, `channels-2` … that does not exist. */
    readonly out?: string;
    /** Do one part of the work. `mergeShards` joins the parts. */
    readonly shard?: Shard;
  };

/** Splits a recording into channels that are asked for in Hz, measures each, and writes each to a file. */
export function channelize(
  recording: string | readonly string[] | FileBytes,
  options: ChannelizeOptions & { readonly shard: Shard },
): Promise<ChannelShardResult>;
export function channelize(
  recording: string | readonly string[] | FileBytes,
  options: ChannelizeOptions,
): Promise<ChannelizeResult>;
export async function channelize(
  recording: string | readonly string[] | FileBytes,
  options: ChannelizeOptions,
): Promise<ChannelizeResult | ChannelShardResult> {
  const work = isFileBytes(recording)
    ? new Channelization(recording.name, { ...options, host: hostOf(options, [recording]) })
    : new Channelization(recording, options);
  return (await work.run()).result;
}

/** A request that is checked and planned. Nothing is written before `run`. */
export class Channelization {
  readonly splitting: Splitting;
  readonly destination?: Destination;
  private readonly settings;
  private readonly shard?: Shard;
  private readonly warnings: Warnings;
  private planned?: Delivery;

  constructor(
    path: string | readonly string[],
    private readonly options: ChannelizeOptions,
  ) {
    this.settings = readKnown(CHANNELIZE_PARAMS, ['at', 'out', 'shard'], options);
    const { host } = this.settings;
    this.destination = destinationOf(host, { ...this.settings, out: options.out });
    this.shard = options.shard && readShard(options.shard);
    if (this.shard) requireFolderFor('--shard', options.out);
    requireGridOrList(options);
    const centres = options.at === undefined ? undefined : centresIn(host, options.at);
    this.splitting = new Splitting(new Source(path, this.settings, centres), this.settings, centres);
    this.warnings = new Warnings(options.warn);
    this.splitting.warnings.forEach(this.warnings.add);
  }

  /** The same work as a flowgraph. Unless files were asked for, the channels go to its output port. */
  get document(): FlowgraphData {
    const { out, outFormat } = this.options;
    return channelizeDocument(this.splitting, (out ?? outFormat) === undefined ? undefined : this.destination);
  }

  /** The graph of a whole run. Planning it designs the filters. */
  get delivery(): Delivery {
    const { splitting, destination, shard, settings } = this;
    if (destination && shard) requireShardable(splitting, destination);
    // A shard leaves the channels' own files to the merge.
    const sink = destination && {
      ...sinkParams(settings.host, destination, splitting.naming),
      overwrite: settings.force || !!shard,
    };
    this.planned ??= new Delivery(settings.host, splitting.channels(), sink, this.warnings.add);
    return this.planned;
  }

  /** What its shards have in common. */
  get job(): Job {
    const { splitting, destination } = this;
    if (!destination) throw new PhasebankError('a survey cannot be cut into shards');
    requireShardable(splitting, destination);
    const { host } = splitting;
    const backend = backendToContinue(host, this.settings.backend, jobOfShardsIn(host, destination.out));
    return shardJobOf(splitting, this.delivery.spec, destination, backend);
  }

  async run(hooks: Hooks = {}): Promise<{ result: ChannelizeResult | ChannelShardResult; outcome: RunOutcome }> {
    const { splitting, destination, shard, delivery, warnings } = this;
    const { chunk, threads, force } = this.settings;
    const { signal, onProgress } = this.options;
    const job = shard && destination && this.job;
    const backend = backendOf(job) ?? this.settings.backend;
    const open = job && new OpenShard(splitting.host, destination.out, job, shard, force);
    const plan = open ? planShard(splitting, shard, open.folder, warnings.add) : delivery.plan;
    const outcome = await runUnnamed(plan, { backend, chunk, threads, signal, onProgress, ...hooks });
    const { status, files } = outcome;
    if (open && status === 'complete') {
      const note: ShardNote = {
        ...splitting.preamble,
        stream: storedStream(splitting, delivery.spec),
        format: destination.format,
        numbered: splitting.naming.numbered,
        warnings: warnings.all,
      };
      open.finish(shard.index === 0 ? note : null);
    }
    const common = { status, backend: outcome.backend, ...splitting.preamble, warnings: warnings.all };
    return {
      outcome,
      result: shard ? { ...common, shard, outputs: files } : { ...common, outputs: delivery.outputs(outcome) },
    };
  }
}
