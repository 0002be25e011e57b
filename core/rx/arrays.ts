// Streams from and to arrays in memory.
import { lastValueFrom, tap, toArray } from 'rxjs';
import type { BlockUse, Create } from '../block/declaration.js';
import { anyType } from '../block/ports.js';
import { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Chunk } from '../stream/chunk.js';
import { Samples } from '../stream/samples.js';
import { numberedChannels, type SampleType, StreamSpec } from '../stream/spec.js';
import { choice, hertz, type Numeric, rate } from '../values/kinds.js';
import { readParams } from '../values/param.js';
import { Scope } from '../values/scope.js';
import { formatBytes } from '../values/words.js';
import { applicationOf } from './application.js';
import { type GraphOptions, runWith, type Signal, signalOf } from './signal.js';

/** A source with no parameters, which no flowgraph can name. */
export function sourceOf(type: string, spec: StreamSpec, create: Create, length?: number): BlockUse {
  const plan = () => ({ outputs: { out: spec }, length, create });
  return { declaration: { type, summary: '', params: {}, inputs: {}, outputs: { out: anyType }, plan }, params: {} };
}

/** A source that gives `samples`, `times` over. */
export function replayOf(spec: StreamSpec, samples: Samples, times = 1): BlockUse {
  const length = samples.length * times;
  const create = () => {
    let position = 0;
    return {
      read(most: number) {
        if (position >= length) return undefined;
        const from = position % samples.length;
        const piece = samples.slice(from, from + most);
        position += piece.length;
        return piece;
      },
    };
  };
  return sourceOf('samples', spec, create, length);
}

const DESCRIPTION = {
  sampleRate: rate('Samples a second.'),
  centerFrequency: hertz('The frequency at the centre.').default(0),
  type: choice('The kind of sample.', ['complex', 'real', 'bits']).default('complex'),
};

/** What a stream of the user's own samples is. */
export interface Description<T extends SampleType> {
  readonly sampleRate: Numeric;
  readonly centerFrequency?: Numeric;
  /** Complex, unless this says otherwise. */
  readonly type?: T;
}

export function specFrom(description: Description<SampleType>, channels: number): StreamSpec {
  const { type, sampleRate, centerFrequency } = readParams(DESCRIPTION, description, Scope.CODE);
  return new StreamSpec({ type, rate: sampleRate, channels: numberedChannels(channels, centerFrequency) });
}

/** A stream of these samples, or a bundle for several arrays. Complex samples are pairs, real part first. */
export function fromSamples<T extends SampleType = 'complex'>(
  data: Float32Array | readonly Float32Array[],
  description: Description<T>,
): Signal<NoInfer<T>> {
  const arrays = data instanceof Float32Array ? [data] : data;
  const spec = specFrom(description, arrays.length);
  const length = arrays[0]?.length / spec.shape.width;
  if (!Number.isInteger(length) || arrays.some((array) => array.length !== arrays[0].length)) {
    throw new PhasebankError(`expected equally long Float32Arrays of whole ${spec.type} samples`);
  }
  const samples = arrays.length === 1 ? new Samples(arrays[0], spec.shape) : Samples.zeros(spec.shape, length);
  if (arrays.length > 1) for (const [c, array] of arrays.entries()) samples.channel(c).set(array);
  return signalOf(applicationOf(replayOf(spec, samples), [])) as Signal<T>;
}

/** Chunks of one stream, in order, as one. */
export function concatenate<T extends SampleType>(spec: StreamSpec<T>, chunks: readonly Chunk<T>[]): Chunk<T> {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const whole = Samples.zeros(spec.shape, length);
  let at = 0;
  for (const chunk of chunks) {
    chunk.copyTo(whole, at);
    at += chunk.length;
  }
  const tags = chunks.flatMap((chunk) => chunk.tags);
  return new Chunk(spec, chunks[0]?.start ?? 0, whole, tags);
}

/** Runs a finite stream to its end and gives all of it as one chunk. */
export async function collect<T extends SampleType>(signal: Signal<T>, options: GraphOptions = {}): Promise<Chunk<T>> {
  let bytes = 0;
  // An operator or a user's block may yet end an endless stream, which its spec cannot know.
  const refuseEndless = ({ spec, data }: Chunk<T>) => {
    if (!spec)
      throw new PhasebankError('collect takes chunks of samples', { hint: "For packets, use RxJS's toArray()." });
    bytes += data.byteLength;
    if (!spec.endless || bytes <= LIMITS.endlessBytes) return;
    throw new PhasebankError(`cannot collect an endless stream: it is past ${formatBytes(LIMITS.endlessBytes)}`, {
      hint: 'Give its source "samples", end it with head(), or read it with "for await".',
    });
  };
  const chunks = await lastValueFrom(signal.pipe(runWith(options), tap(refuseEndless), toArray()));
  if (chunks.length === 0) throw new PhasebankError('the stream ended before it said what it is');
  return concatenate(chunks[0].spec, chunks);
}
