// What the framers share: when each frame is sent, and what fills the time between.
import type { Processor } from '../../core/block/processor.js';
import { PhasebankError } from '../../core/errors.js';
import type { SampleBuffer, Workspace } from '../../core/memory/workspace.js';
import type { Chunk } from '../../core/stream/chunk.js';
import type { Packet } from '../../core/stream/packets.js';
import type { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count, rate } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';

/** A channel with none to send waits for a packet only until another is this many bits ahead. */
const MOST_AHEAD = 1_048_576;
/** Bits to give at a time, over all channels. */
const PIECE = 16_384;

export const FRAMER_PARAMS = {
  bitRate: rate('Bits per second on each channel.').default(1200),
  preamble: count('Idle bits before a frame that does not follow another, for the receiver to lock to.', {
    min: 0,
    max: MOST_AHEAD,
  }).default(256),
  postamble: count('Idle bits at the end, which push the last frame through the filters.', {
    min: 0,
    max: MOST_AHEAD,
  }).default(64),
};

export const FRAMER_DETAILS = 'A packet is sent on its channel at its time, or as soon after as the channel is free.';

interface Framing extends ParamValues<typeof FRAMER_PARAMS> {
  /** Repeated between frames. */
  readonly idle: readonly number[];
  bitsOf(bytes: Uint8Array): Uint8Array;
}

export function framing(input: StreamSpec<'packets'>, options: Framing) {
  const out = input.with({ type: 'bits', rate: options.bitRate });
  return { outputs: { out }, create: (workspace: Workspace): Processor => new Framer(out, options, workspace) };
}

interface Line {
  readonly queue: { readonly start: number; readonly bits: Uint8Array }[];
  /** Where its last frame ends. */
  free: number;
}

class Framer implements Processor {
  private readonly lines: ReadonlyMap<number, Line>;
  private readonly buffer: SampleBuffer;
  private sent = 0;
  /** No packet still to come starts before this bit. */
  private earliest = 0;

  constructor(
    spec: StreamSpec,
    private readonly options: Framing,
    workspace: Workspace,
  ) {
    this.lines = new Map(spec.channels.map(({ index }) => [index, { queue: [], free: 0 }]));
    this.buffer = workspace.buffer(spec.shape);
  }

  *process({ packets }: Chunk): Generator<Samples> {
    for (const packet of packets) this.schedule(packet);
    const firstFree = [...this.lines.values()].reduce((least, { free }) => Math.min(least, free), Infinity);
    yield* this.sendUntil(Math.max(this.earliest, firstFree));
  }

  *flush(): Generator<Samples> {
    const end = [...this.lines.values()].reduce((most, { free }) => Math.max(most, free), 0);
    if (end > 0) yield* this.sendUntil(end + this.options.postamble);
  }

  private schedule({ bytes, time, channel }: Packet): void {
    const { bitRate, preamble, idle, bitsOf } = this.options;
    const line = this.lines.size === 1 ? [...this.lines.values()][0] : this.lines.get(channel);
    if (!line) {
      throw new PhasebankError(`a packet is for channel ${channel}, which the bundle does not have`, {
        hint: 'Give the source of the packets more "channels".',
      });
    }
    this.earliest = Math.max(this.earliest, Math.round(time * bitRate.toNumber()));
    // After a pause, the frame waits for the idle pattern to come round.
    const afterPause = Math.ceil((this.earliest + preamble) / idle.length) * idle.length;
    const start = line.free > 0 && line.free >= this.earliest ? line.free : afterPause;
    const bits = bitsOf(bytes);
    line.queue.push({ start, bits });
    line.free = start + bits.length;
    this.earliest = Math.max(this.earliest, line.free - MOST_AHEAD);
  }

  private *sendUntil(end: number): Generator<Samples> {
    while (this.sent < end) {
      const y = this.buffer.take(Math.min(end - this.sent, Math.max(256, Math.ceil(PIECE / this.lines.size))));
      for (const [c, line] of [...this.lines.values()].entries()) this.fill(y.channel(c), line);
      this.sent += y.length;
      yield y;
    }
  }

  private fill(y: Float32Array, { queue }: Line): void {
    const { idle } = this.options;
    for (let n = 0; n < y.length; n++) y[n] = idle[(this.sent + n) % idle.length];
    while (queue.length > 0 && queue[0].start < this.sent + y.length) {
      const { start, bits } = queue[0];
      const offset = start - this.sent;
      y.set(bits.subarray(Math.max(0, -offset), y.length - offset), Math.max(0, offset));
      if (offset + bits.length > y.length) break;
      queue.shift();
    }
  }
}
