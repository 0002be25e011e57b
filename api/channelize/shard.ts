// One stretch of time of a splitting. Every block counts from the recording's start, so once the filters have filled,
// a run that starts part way gives the very bits of a whole one.

import { fileSink, literalPath } from '../../blocks/io/file-sink.js';
import type { BlockUse } from '../../core/block/declaration.js';
import { anyType } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { connect, firstOutput } from '../../core/plan/node.js';
import type { Plan } from '../../core/plan/plan.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { Format } from '../../formats/table.js';
import manifest from '../../package.json' with { type: 'json' };
import { digest, fingerprint, type Job } from '../shards/job.js';
import type { Shard } from '../shards/shard.js';
import type { Destination } from './destination.js';
import { PART_NAME, type StoredStream, storedStream } from './parts.js';
import type { Preamble } from './result.js';
import type { Splitting } from './splitting.js';
import { planUnnamed } from './unnamed.js';

/** What the first shard leaves for the merge. */
export interface ShardNote extends Preamble {
  readonly stream: StoredStream;
  readonly format?: Format;
  readonly numbered: boolean;
  readonly warnings?: readonly string[];
}

/** Kernels pad their taps with zeros, by at most a frame and this many samples. */
const PADDING = 32;

export function requireShardable(splitting: Splitting, destination: Destination): void {
  splitting.requireFile();
  if (splitting.host.isStream(destination.out))
    throw new PhasebankError('shards cannot be written to a pipe', { hint: 'Give --out a folder.' });
}

/** Stored shards hold a digest of these fields, in this order, so a spec's other fields stay out of it. */
function identityOf({ type, rate, channels, delay, start, endless, shape }: StreamSpec) {
  return { type, rate, channels, delay, start, endless, shape };
}

export function shardJobOf(splitting: Splitting, channels: StreamSpec, { format }: Destination, backend: string): Job {
  const { host, source, input, plan } = splitting;
  const { recording, samples } = splitting.requireFile();
  const paths = [recording.path, ...(recording.laterPaths ?? [])];
  const facts = {
    'the recording': digest(
      host,
      JSON.stringify([...paths.map((path) => fingerprint(host, path)), recording.encoding, recording.ranges]),
    ),
    'the channels': digest(host, JSON.stringify([identityOf(input), plan.steps, storedStream(splitting, channels)])),
    '--duration': source.settings.duration && `${samples}`,
    '--invert': source.settings.invert ? 'true' : undefined,
    retunes: source.holds ? 'undone' : undefined,
    '--out-format': format ?? 'sigmf',
    '--backend': backend,
    'the release': manifest.version,
  };
  return { command: 'channelize', facts };
}

/** Seconds either side of an output within which the input can touch its bits. */
function reachOf({ blocks }: Plan): number {
  const reaches = blocks.flatMap(({ plan, inputEdges }) =>
    inputEdges.map(({ spec: { shape, rate } }) => {
      const remembered = (plan.state ?? 0) / (shape.channels * shape.width);
      return remembered && (2 * (remembered + (plan.filter?.paths ?? 0)) + PADDING) / rate.toNumber();
    }),
  );
  return reaches.reduce((sum, reach) => sum + reach, 0);
}

/** Keeps the samples from `from` up to `to`, counted from the recording's start. */
function trim(from: number, to: number): BlockUse {
  const plan = (_params: unknown, inputs: unknown) => {
    const spec = (inputs as { in: StreamSpec }).in;
    const origin = spec.position();
    const process = (x: Chunk) => {
      const place = (sample: number) => Math.min(x.length, Math.max(0, sample - origin - x.start));
      return x.slice(place(from), place(to));
    };
    return { outputs: { out: spec }, create: () => ({ process }) };
  };
  const ports = { inputs: { in: anyType }, outputs: { out: anyType } };
  return { declaration: { type: 'trim', summary: '', params: {}, ...ports, plan }, params: {} };
}

export function planShard(splitting: Splitting, shard: Shard, folder: string, warn: (message: string) => void): Plan {
  const { host, input, plan } = splitting;
  const step = input.rate.over(plan.outputRate);
  const { start: first, samples } = splitting.requireFile();
  const end = first + samples;
  const [skipped, outputs] = [first, end].map((sample) => Rational.of(sample, step).ceil());
  const cutAt = (i: number) =>
    skipped +
    Rational.of(outputs - skipped, shard.count)
      .times(i)
      .floor();
  const [from, to] = [shard.index === 0 ? 0 : cutAt(shard.index), cutAt(shard.index + 1)];
  const reach = Math.ceil(reachOf(planUnnamed(host, [splitting.channels()], warn)) * input.rate.toNumber());
  const start = Math.min(end, Math.max(first, step.times(from).floor() - reach));
  const channels = splitting.channels(
    splitting.source.node({ start, samples: Math.min(end, step.times(to).ceil() + reach) - start }),
  );
  // Each stage rounds its length up, so the last shard may have a sample more than was counted.
  const own = connect('trim', trim(from, shard.index === shard.count - 1 ? Infinity : to), [firstOutput(channels)]);
  const sink = fileSink.with({ path: literalPath(host.join(folder, PART_NAME)) });
  return planUnnamed(host, [connect('part', sink, [firstOutput(own)])], warn);
}
