// A stream from the user's own data, which is pulled only as fast as the graph takes it.
import type { RunControl, Source } from '../block/processor.js';
import { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { later } from '../run/runner.js';
import { Samples, type Shape } from '../stream/samples.js';
import type { SampleType } from '../stream/spec.js';
import { count } from '../values/kinds.js';
import { readParams } from '../values/param.js';
import { Scope } from '../values/scope.js';
import { plural } from '../values/words.js';
import { applicationOf, type Signal } from './application.js';
import { type Description, sourceOf, specFrom } from './arrays.js';
import { signalOf } from './signal.js';

/** Floats; their bytes, little-endian; or for a bundle, an array of floats for each channel. */
export type Piece = Float32Array | Uint8Array | readonly Float32Array[];

/** A web stream, in browsers where those are not yet iterable. */
interface HasReader {
  getReader(): { read(): Promise<{ done: boolean; value?: Piece }>; cancel(): Promise<void> };
}

export type Pieces = Iterable<Piece> | AsyncIterable<Piece> | HasReader;

type Next = { done?: boolean; value?: unknown };

interface PieceIterator {
  next(): Next | Promise<Next>;
  return?(): unknown;
}

const CHANNELS = { channels: count('Channels in the bundle.', { max: LIMITS.paths }).default(1) };

/**
 * A stream from an iterable, an async iterable, or a Node or web stream. Pieces may have any length, and need not end on
 * a whole sample. One array for a bundle holds its channels interleaved, as a file does.
 */
export function fromChunks<T extends SampleType = 'complex'>(
  source: Pieces,
  options: Description<T> & { readonly channels?: number },
): Signal<NoInfer<T>> {
  const { channels, ...description } = options ?? {};
  const spec = specFrom(description as Description<T>, readParams(CHANNELS, { channels }, Scope.CODE).channels);
  const open = openerOf(source);
  const use = sourceOf('chunks', spec, (_workspace, run) => new PieceReader(open(), spec.shape, run));
  return signalOf(applicationOf(use, [])) as Signal<T>;
}

function openerOf(source: Pieces): () => PieceIterator {
  if (typeof source === 'object' && source !== null && !ArrayBuffer.isView(source)) {
    if ('getReader' in source) {
      return () => {
        const reader = source.getReader();
        return { next: () => reader.read(), return: () => reader.cancel() };
      };
    }
    if (Symbol.asyncIterator in source) return () => source[Symbol.asyncIterator]();
    if (Symbol.iterator in source) return () => source[Symbol.iterator]();
  }
  throw new PhasebankError('fromChunks takes an iterable, an async iterable or a stream, of Float32Arrays', {
    hint: 'For one array, use fromSamples. Call a generator function, and pass what it returns.',
  });
}

class PieceReader implements Source {
  private samples?: Samples;
  /** The bytes of a sample that is not yet whole. */
  private rest = new Uint8Array(0);
  private arrived?: Next;
  private state: 'idle' | 'asking' | 'ended' = 'idle';

  constructor(
    private readonly iterator: PieceIterator,
    private readonly shape: Shape,
    private readonly run: RunControl,
  ) {}

  read(most: number): Samples | 'waiting' | undefined {
    if (!this.samples?.length) {
      const next = this.arrived ?? this.ask();
      if (!next) return 'waiting';
      [this.arrived, this.state] = [undefined, next.done ? 'ended' : 'idle'];
      if (next.done && this.rest.length > 0) throw new PhasebankError('the data ends in the middle of a sample');
      if (next.done) return undefined;
      this.samples = this.samplesIn(next.value);
    }
    const piece = this.samples.slice(0, most);
    this.samples = this.samples.slice(piece.length);
    return piece;
  }

  close(): void {
    // The source is being given up, so a failure to do so concerns nobody.
    if (this.state !== 'ended') Promise.resolve(this.iterator.return?.()).catch(() => {});
  }

  private ask(): Next | undefined {
    if (this.state === 'asking') return undefined;
    const next = this.iterator.next();
    if (!(next instanceof Promise)) return next;
    this.state = 'asking';
    next.then((arrived) => {
      this.arrived = arrived;
      // Promises that are always ready would otherwise never let timers or an abort have a turn.
      later(this.run.wake);
    }, this.run.fail);
    return undefined;
  }

  private samplesIn(piece: unknown): Samples {
    const { channels, width } = this.shape;
    if (piece instanceof Float32Array || piece instanceof Uint8Array) return this.fromFrames(piece);
    const arrays = Array.isArray(piece) && piece.every((array) => array instanceof Float32Array) ? piece : [];
    if (arrays.length !== channels || arrays.some(({ length }) => length !== arrays[0].length || length % width > 0)) {
      const list = `a list of ${plural(channels, 'Float32Array')} of equally many whole samples`;
      throw new PhasebankError(`expected a Float32Array, its bytes, or ${list}`, {
        hint: 'For a bundle, give the option "channels".',
      });
    }
    const samples = Samples.zeros(this.shape, arrays[0].length / width);
    for (const [c, array] of arrays.entries()) samples.channel(c).set(array);
    return samples;
  }

  /** A copy, since a generator may fill the same array again. */
  private fromFrames({ buffer, byteOffset, byteLength }: ArrayBufferView): Samples {
    const { channels, width } = this.shape;
    const bytes = new Uint8Array(this.rest.length + byteLength);
    bytes.set(this.rest);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), this.rest.length);
    const length = Math.floor(bytes.length / (4 * width * channels));
    const frames = new Float32Array(bytes.buffer, 0, length * width * channels);
    this.rest = bytes.slice(frames.byteLength);
    if (channels === 1) return new Samples(frames, this.shape);
    const samples = Samples.zeros(this.shape, length);
    for (let c = 0; c < channels; c++) {
      const y = samples.channel(c);
      for (let n = 0; n < length; n++) {
        for (let i = 0; i < width; i++) y[n * width + i] = frames[(n * channels + c) * width + i];
      }
    }
    return samples;
  }
}
