// A recording split into channels, whole or a shard at a time.

import { PhasebankError } from '../../core/errors.js';
import type { FlowgraphData } from '../../core/flowgraph/data.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { RUN_SETTINGS } from '../../core/run/runner.js';
import { choice, flag } from '../../core/values/kinds.js';
import type { GivenParams } from '../../core/values/param.js';
import { RAW_FORMATS } from '../../formats/raw.js';
import { Decoders, EXEC_OPTIONS, type ExecOptions } from '../exec/decoders.js';
import { type FileBytes, onHost } from '../files.js';
import { backendOf, backendToContinue, jobOfShardsIn } from '../shards/backend.js';
import type { Job } from '../shards/job.js';
import { type Hooks, readKnown, type Supervision, Warnings } from '../shards/options.js';
import { OpenShard, readShard, requireFolderFor, type Shard } from '../shards/shard.js';
import { Delivery } from './delivery.js';
import { type Destination, destinationOf, OUT_FORMATS, sinkParams } from './destination.js';
import { channelizeDocument } from './document.js';
import { storedStream } from './parts.js';
import { CHANNEL_PARAMS, type ChannelOptions, centresIn, requireGridOrList } from './request.js';
import type { ChannelizeResult, ChannelShardResult, Preamble } from './result.js';
import { planShard, requireShardable, type ShardNote, shardJobOf } from './shard.js';
import { Source } from './source.js';
import { type Splitting, suffixOf } from './splitting.js';
import { runUnnamed } from './unnamed.js';
import { BANDWIDTHS, splittingsOf } from './widths.js';

export const CHANNELIZE_PARAMS = {
  ...CHANNEL_PARAMS,
  ...RUN_SETTINGS,
  bandwidth: BANDWIDTHS,
  outFormat: choice('How channels are stored.', OUT_FORMATS).optional(),
  survey: flag('Only measure the channels.').default(false),
  force: flag('Replace files that exist.').default(false),
};

export type ChannelizeOptions = Pick<ChannelOptions, 'at'> &
  GivenParams<typeof CHANNELIZE_PARAMS> &
  ExecOptions &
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
  const work = new Channelization(...onHost(recording, options));
  return (await work.run()).result;
}

/** A request that is checked and planned. Nothing is written before `run`. */
export class Channelization {
  /** One for each width. */
  readonly splittings: readonly Splitting[];
  readonly destination?: Destination;
  private readonly settings;
  private readonly shard?: Shard;
  private readonly warnings: Warnings;
  private readonly decoders?: Decoders;
  private planned?: Delivery;

  constructor(
    path: string | readonly string[],
    private readonly options: ChannelizeOptions,
  ) {
    this.settings = readKnown(CHANNELIZE_PARAMS, ['at', 'out', 'shard', ...EXEC_OPTIONS], options);
    const { host, outFormat } = this.settings;
    this.warnings = new Warnings(options.warn);
    const isRaw = outFormat !== undefined && outFormat in RAW_FORMATS;
    this.decoders = Decoders.of(
      host,
      options,
      isRaw ? (outFormat as keyof typeof RAW_FORMATS) : 'cf32',
      this.warnings.add,
    );
    const hasFiles = !this.decoders || options.out !== undefined || (outFormat !== undefined && !isRaw);
    this.destination = hasFiles ? destinationOf(host, { ...this.settings, out: options.out }) : undefined;
    this.shard = options.shard && readShard(options.shard);
    if (this.shard) requireFolderFor('--shard', options.out);
    requireGridOrList(options);
    const centres = options.at === undefined ? undefined : centresIn(host, options.at);
    this.splittings = splittingsOf(new Source(path, this.settings, centres), this.settings, centres);
    for (const { warnings } of this.splittings) warnings.forEach(this.warnings.add);
    if (this.splittings.length > 1 && this.destination && host.isStream(this.destination.out)) {
      throw new PhasebankError('a pipe cannot carry channels of different widths', { hint: 'Give --out a folder.' });
    }
  }

  /** The same work as a flowgraph. Unless files were asked for, the channels go to its output port. */
  get document(): FlowgraphData {
    const { out, outFormat } = this.options;
    return channelizeDocument(this.splittings, (out ?? outFormat) === undefined ? undefined : this.destination);
  }

  get preamble(): Preamble {
    return { ...this.splittings[0].preamble, explanation: this.splittings.flatMap(({ plan }) => plan.explanation) };
  }

  /** The graph of a whole run. Planning it designs the filters. */
  get delivery(): Delivery {
    if (this.planned) return this.planned;
    const { splittings, destination, shard, settings } = this;
    if (shard) this.requireShardable();
    // A shard leaves the channels' own files to the merge.
    const overwrite = settings.force || !!shard;
    const samples = splittings[0].source.node();
    const bundles = splittings.map((splitting, i) => ({
      channels: splitting.channels(samples, suffixOf(i)),
      sink: destination && { ...sinkParams(settings.host, destination, splitting.naming), overwrite },
    }));
    this.planned = new Delivery(settings.host, bundles, this.warnings.add, this.decoders);
    return this.planned;
  }

  private requireShardable(): Destination {
    const { splittings, destination, decoders } = this;
    if (decoders) throw new PhasebankError('a run with --exec cannot be cut into shards');
    if (!destination) throw new PhasebankError('a survey cannot be cut into shards');
    if (splittings.length > 1) {
      throw new PhasebankError('channels of different widths cannot be cut into shards', {
        hint: 'Make a job for each width.',
      });
    }
    requireShardable(splittings[0], destination);
    return destination;
  }

  /** What its shards have in common. */
  get job(): Job {
    const destination = this.requireShardable();
    const [splitting] = this.splittings;
    const { host } = splitting;
    const backend = backendToContinue(host, this.settings.backend, jobOfShardsIn(host, destination.out));
    return shardJobOf(splitting, this.delivery.specs[0], destination, backend);
  }

  async run(hooks: Hooks = {}): Promise<{ result: ChannelizeResult | ChannelShardResult; outcome: RunOutcome }> {
    const { preamble, destination, shard, delivery, decoders, warnings } = this;
    const [splitting] = this.splittings;
    const { chunk, threads, force } = this.settings;
    const { signal, onProgress } = this.options;
    const job = shard && destination && this.job;
    const backend = backendOf(job) ?? this.settings.backend;
    const open = job && new OpenShard(splitting.host, destination.out, job, shard, force);
    const plan = open ? planShard(splitting, shard, open.folder, warnings.add) : delivery.plan;
    const running = runUnnamed(plan, { backend, chunk, threads, signal, onProgress, ...hooks });
    const outcome = await (decoders?.after(running) ?? running);
    const { status, files } = outcome;
    if (open && status === 'complete') {
      const note: ShardNote = {
        ...preamble,
        stream: storedStream(splitting, delivery.specs[0]),
        format: destination.format,
        numbered: splitting.naming.numbered,
        warnings: warnings.all,
      };
      open.finish(shard.index === 0 ? note : null);
    }
    const common = { status, backend: outcome.backend, ...preamble, ...decoders?.heard, warnings: warnings.all };
    return {
      outcome,
      result: shard ? { ...common, shard, outputs: files } : { ...common, outputs: delivery.outputs(outcome) },
    };
  }
}
