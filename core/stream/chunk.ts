import type { Packet } from './packets.js';
import { Samples } from './samples.js';
import type { SampleType, StreamSpec } from './spec.js';
import { NO_TAGS, type Tag } from './tags.js';

/** A piece of a stream: its samples, where they lie in it, and what the stream is. */
export class Chunk<T extends SampleType = SampleType> extends Samples {
  /** What a stream of packets carries in place of samples. */
  readonly packets: readonly Packet[] = [];

  constructor(
    readonly spec: StreamSpec<T>,
    /** Index in the stream of the first sample. */
    readonly start: number,
    samples: Pick<Samples, 'data' | 'length' | 'stride'>,
    readonly tags: readonly Tag[] = NO_TAGS,
  ) {
    super(samples.data, spec.shape, samples.length, samples.stride);
  }

  override slice(from: number, to: number = this.length): Chunk<T> {
    const holds = ({ sample }: Tag) =>
      (from === 0 || sample >= this.start + from) && (to >= this.length || sample < this.start + to);
    return new Chunk(this.spec, this.start + from, super.slice(from, to), this.tags.filter(holds));
  }

  override copy(): Chunk<T> {
    return new Chunk(this.spec, this.start, super.copy(), this.tags);
  }

  /** The same piece of the stream with other values, channel after channel. */
  withData(data: Float32Array): Chunk<T> {
    return new Chunk(this.spec, this.start, new Samples(data, this), this.tags);
  }
}
