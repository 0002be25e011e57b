// channelize --shard, and the merge of its shards.
import { join } from 'node:path';
import { Delivery } from '../../api/channelize/delivery.js';
import { type Destination, isPipe, sinkParams } from '../../api/channelize/destination.js';
import { joinedParts, type StoredStream, storedStream } from '../../api/channelize/parts.js';
import { planShard, requireSeekable } from '../../api/channelize/shard.js';
import type { Splitting } from '../../api/channelize/splitting.js';
import type { Preamble } from '../../api/channelize/summary.js';
import { filesJson } from '../../api/run/findings-json.js';
import { cannotMerge, type ShardSet } from '../../api/shards/gather.js';
import { differences, digest, fingerprint, isJob, type Job } from '../../api/shards/job.js';
import { OpenShard, type Shard, shardName, shardsFolder } from '../../api/shards/shard.js';
import { StoredFormat } from '../../api/shards/stored.js';
import { PhasebankError } from '../../core/errors.js';
import { runPlan } from '../../core/run/runner.js';
import { plural } from '../../core/values/words.js';
import type { Format } from '../../formats/table.js';
import manifest from '../../package.json' with { type: 'json' };
import { channelReport } from '../../ui/report/channelize-report.js';
import { type EngineOptions, engineSettings } from '../options.js';
import { say, sayJson } from '../print.js';
import { openReport } from '../report-option.js';
import type { Merge, MergeOptions } from '../shard-options.js';
import { supervised, wasInterrupted } from '../supervise.js';
import { warn } from './messages.js';
import { show } from './show.js';

/** What the first shard leaves for the merge. */
interface Note extends Preamble {
  readonly stream: StoredStream;
  readonly format?: Format;
  readonly numbered: boolean;
}

/** Says whose the files beside the shards are, so that merging again replaces only its own. */
const MERGED = new StoredFormat<{ job: Job }>('phasebank-merged', 1, ({ job }) => isJob(job));

export function requireShardable(splitting: Splitting, destination: Destination): void {
  requireSeekable(splitting);
  if (isPipe(destination)) {
    throw new PhasebankError('shards cannot be written to a pipe', { hint: 'Give --out a folder.' });
  }
}

export function jobOf(splitting: Splitting, { spec }: Delivery, { format }: Destination, backend: string): Job {
  const { recording, input, plan } = splitting;
  const facts = {
    'the recording': digest(JSON.stringify([fingerprint(recording.path), recording.encoding, recording.ranges])),
    'the channels': digest(JSON.stringify([input, plan.steps, storedStream(splitting, spec)])),
    '--out-format': format ?? 'sigmf',
    '--backend': backend,
    'the release': manifest.version,
  };
  return { command: 'channelize', facts };
}

export async function runShard(
  splitting: Splitting,
  delivery: Delivery,
  { out, format, shard }: Destination & { readonly shard: Shard },
  options: EngineOptions & MergeOptions,
): Promise<void> {
  const settings = engineSettings(options);
  const { preamble, naming } = splitting;
  const stream = storedStream(splitting, delivery.spec);
  const open = new OpenShard(out, jobOf(splitting, delivery, { out, format }, settings.backend), shard, options.force);
  const graph = planShard(splitting, shard, open.folder, warn);
  const outcome = await supervised((hooks) => runPlan(graph, { ...settings, ...hooks }));
  if (wasInterrupted(outcome)) return;
  const note: Note = { ...preamble, stream, format, numbered: naming.numbered };
  open.finish(shard.index === 0 ? note : null);
  if (options.json) return sayJson({ shard, outputs: filesJson(outcome.files) });
  say(
    '',
    `Shard ${shardName(shard)} is done: ${plural(outcome.files[0].samples, 'sample')} of each channel, in ${open.folder}.`,
    `When all are done, join them with: phasebank merge ${out}`,
  );
}

function open({ out, shards }: ShardSet) {
  try {
    const { stream, format, numbered, ...preamble } = shards[0].result as Note;
    const { node, spec } = joinedParts(
      shards.map(({ folder }) => folder),
      stream,
    );
    return { node, preamble, sink: sinkParams({ out, format }, { rate: spec.rate, numbered }) };
  } catch (error) {
    if (error instanceof PhasebankError) throw error;
    throw cannotMerge(out, [`Shard ${shardName(shards[0])} is damaged: it does not describe the channels.`]);
  }
}

export const mergeShards: Merge = async (set, { json, report, force = false }) => {
  const { node, preamble, sink } = open(set);
  const record = join(shardsFolder(set.out), 'merged.json');
  const earlier = MERGED.read(record);
  const overwrite = force || (earlier !== undefined && differences(earlier.job, set.job).length === 0);
  const delivery = new Delivery(node, { ...sink, overwrite }, warn);
  const page = await openReport(report, [delivery.plan]);
  MERGED.write(record, { job: set.job });
  if (!json) say(...preamble.explanation);
  const outcome = await supervised((hooks) => runPlan(delivery.plan, hooks));
  if (wasInterrupted(outcome)) return;
  const summary = { ...preamble, channels: delivery.results(outcome) };
  page?.write(channelReport(summary));
  show(summary, json);
};
