import type { Output } from '../block/processor.js';
import { PhasebankError } from '../errors.js';
import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import { Chunk } from '../stream/chunk.js';
import { carriesPackets } from '../stream/packets.js';
import { Samples } from '../stream/samples.js';
import type { StreamSpec } from '../stream/spec.js';
import { type Tag, TagQueue } from '../stream/tags.js';
import { plural } from '../values/words.js';
import { PacketOutlet } from './packet-outlet.js';

/** An output port of a running block. It turns what the block gives into the chunks of a stream. */
export class Outlet {
  readonly tags: TagQueue;
  /** Samples sent so far. */
  position = 0;
  private readonly reachable: SampleBuffer;
  readonly packets?: PacketOutlet;

  constructor(
    readonly spec: StreamSpec,
    private readonly workspace: Workspace,
    fromSamples = false,
  ) {
    if (carriesPackets(spec)) this.packets = new PacketOutlet(spec, fromSamples);
    this.tags = new TagQueue(spec.rate);
    this.reachable = workspace.buffer(spec.shape);
  }

  chunkOf(output: Output | undefined, pendingSince?: number): Chunk | undefined {
    if (this.packets) return this.packets.chunkOf(output, pendingSince);
    if (output === undefined) return undefined;
    const samples = this.checked(output);
    if (samples.length === 0) return undefined;
    const start = this.position;
    this.position += samples.length;
    const placed = this.workspace.reaches(samples.data) ? samples : this.reachable.copyOf(samples);
    return new Chunk(this.spec, start, placed, this.tags.takeBefore(this.position));
  }

  /** Moves on with no chunk, and gives the tags that it would have had. */
  skipTo(position: number): readonly Tag[] {
    this.position = position;
    return this.tags.takeBefore(position);
  }

  /** An empty chunk with the tags that no sample came for, or the packets that still wait, if there are any. */
  lastChunk(): Chunk | undefined {
    if (this.packets) return this.packets.chunkOf();
    const tags = this.tags.takeRest(this.position);
    return tags.length > 0 ? new Chunk(this.spec, this.position, this.reachable.take(0), tags) : undefined;
  }

  private checked(output: Output): Samples {
    const { shape, type } = this.spec;
    const samples = output instanceof Float32Array ? new Samples(output, shape) : output;
    const fits = samples instanceof Samples && samples.channels === shape.channels && samples.width === shape.width;
    if (fits && Number.isInteger(samples.length)) return samples;
    throw new PhasebankError(`its output is not ${plural(shape.channels, 'channel')} of ${type} samples, as planned`, {
      hint: 'Return a Float32Array with one channel after another, or Samples of that shape.',
    });
  }
}
