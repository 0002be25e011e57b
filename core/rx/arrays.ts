// Streams from and to arrays in memory.
import { lastValueFrom, toArray } from 'rxjs';
import type { BlockUse } from '../block/declaration.js';
import { anyType } from '../block/ports.js';
import { PhasebankError } from '../errors.js';
import { Chunk } from '../stream/chunk.js';
import { Samples } from '../stream/samples.js';
import { numberedChannels, type SampleType, StreamSpec } from '../stream/spec.js';
import { hertz, type Numeric, rate } from '../values/kinds.js';
import { readParams } from '../values/param.js';
import { Scope } from '../values/scope.js';
import { type GraphOptions, outputsOf, runWith, type Signal } from './signal.js';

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
  const plan = () => ({ outputs: { out: spec }, length, create });
  return {
    declaration: { type: 'samples', summary: '', params: {}, inputs: {}, outputs: { out: anyType }, plan },
    params: {},
  };
}

const DESCRIPTION = {
  sampleRate: rate('Samples a second.'),
  centerFrequency: hertz('The frequency at the centre.').default(0),
};

/** A stream of these samples, or a bundle for several arrays. Complex samples are pairs, real part first. */
export function fromSamples<T extends SampleType = 'complex'>(
  data: Float32Array | readonly Float32Array[],
  { type = 'complex' as T, ...description }: { sampleRate: Numeric; centerFrequency?: Numeric; type?: T },
): Signal<NoInfer<T>> {
  const { sampleRate, centerFrequency } = readParams(DESCRIPTION, description, Scope.CODE);
  const arrays = data instanceof Float32Array ? [data] : data;
  const spec = new StreamSpec({ type, rate: sampleRate, channels: numberedChannels(arrays.length, centerFrequency) });
  const length = arrays[0]?.length / spec.shape.width;
  if (!Number.isInteger(length) || arrays.some((array) => array.length !== arrays[0].length)) {
    throw new PhasebankError(`expected equally long Float32Arrays of whole ${type} samples`);
  }
  const samples = arrays.length === 1 ? new Samples(arrays[0], spec.shape) : Samples.zeros(spec.shape, length);
  if (arrays.length > 1) for (const [c, array] of arrays.entries()) samples.channel(c).set(array);
  return outputsOf(replayOf(spec, samples), [])[0] as Signal<T>;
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
  const chunks = await lastValueFrom(signal.pipe(runWith(options), toArray()));
  if (chunks.length === 0) throw new PhasebankError('the stream ended before it said what it is');
  return concatenate(chunks[0].spec, chunks);
}
