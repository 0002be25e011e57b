// One stretch of time of a splitting. Every block counts from the recording's start, so once the filters have filled,
// a run that starts part way gives the very bits of a whole one.
import { join } from 'node:path';
import { fileSink, literalPath } from '../../blocks/io/file-sink.js';
import type { BlockUse } from '../../core/block/declaration.js';
import { anyType } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { connect, firstOutput } from '../../core/plan/node.js';
import { type Plan, planGraph } from '../../core/plan/plan.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { lengthOf } from '../../formats/read/recording.js';
import type { Shard } from '../shards/shard.js';
import type { Splitting } from './splitting.js';

/** A shard's channels, interleaved. The merge gives them their format and their files. */
export const PART_NAME = 'part.cf32';

/** Kernels pad their taps with zeros, by at most a frame and this many samples. */
const PADDING = 32;

export function requireSeekable({ recording }: Splitting): number {
  const length = lengthOf(recording);
  if (length !== undefined) return length;
  throw new PhasebankError(`${recording.name} is a stream, which cannot be cut into shards`, {
    hint: 'Save it to a file first.',
  });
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
  const { input, plan } = splitting;
  const step = input.rate.over(plan.outputRate);
  const outputs = Rational.of(requireSeekable(splitting), step).ceil();
  const [from, to] = [shard.index, shard.index + 1].map((i) => Rational.of(outputs, shard.count).times(i).floor());
  const reach = Math.ceil(reachOf(planGraph([splitting.channels()], { warn })) * input.rate.toNumber());
  const start = Math.max(0, step.times(from).floor() - reach);
  const channels = splitting.channels({ start, samples: step.times(to).ceil() + reach - start });
  // Each stage rounds its length up, so the last shard may have a sample more than was counted.
  const own = connect('trim', trim(from, shard.index === shard.count - 1 ? Infinity : to), [firstOutput(channels)]);
  const sink = fileSink.with({ path: literalPath(join(folder, PART_NAME)) });
  return planGraph([connect('part', sink, [firstOutput(own)])], { warn });
}
