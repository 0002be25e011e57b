import type { BlockUse } from '../block/declaration.js';
import { samplesOrPackets } from '../block/ports.js';
import type { RunControl, Source } from '../block/processor.js';
import { PhasebankError } from '../errors.js';
import { Chunk } from '../stream/chunk.js';
import { carriesPackets, type NewPacket, type Packet, PacketChunk, PLAIN_PACKETS } from '../stream/packets.js';
import { Rational } from '../stream/rational.js';
import { StreamSpec, type StreamType } from '../stream/spec.js';
import type { TimedTag } from '../stream/tags.js';
import { formatRate, plural } from '../values/words.js';
import type { Signal } from './application.js';
import type { Delivery } from './delivery.js';
import type { Graph } from './graph.js';
import { Receiver } from './receiver.js';
import type { Segment } from './segment.js';

/** An observable that gives so much in one go is not going to pause, so the run cannot wait for its turn. */
const FLOOD = { chunks: 256, bytes: 67_108_864 };

/** The source that is fed by an observable. Its spec is that of the first chunk. */
export class Inlet extends Receiver implements Source {
  spec?: StreamSpec;
  segment?: Segment;
  /** How the observable ended, if it has. */
  ending?: { readonly error: unknown } | 'complete';
  private readonly queue: Chunk[] = [];
  private queuedBytes = 0;
  private flooded = false;
  /** Whether its segment cannot go on without it. */
  private starving = true;
  private position = 0;
  private readonly tags: TimedTag[] = [];
  private control?: RunControl;

  get use(): BlockUse {
    const plan = () => ({
      outputs: { out: this.spec as StreamSpec },
      create: (_workspace: unknown, control: RunControl) => Object.assign(this, { control }),
    });
    return {
      declaration: {
        type: 'observable',
        summary: '',
        params: {},
        inputs: {},
        outputs: { out: samplesOrPackets },
        plan,
      },
      params: {},
    };
  }

  /** Nothing to go by: the observable ended before its first chunk. */
  get isVoid(): boolean {
    return this.ending !== undefined && this.spec === undefined;
  }

  subscribeTo(signal: Signal, graph?: Graph): void {
    const next = (chunk: Chunk) => {
      try {
        if (isPacket(chunk)) this.pushPacket(chunk);
        else this.push(chunk);
      } catch (error) {
        return this.end({ error });
      }
      this.flooded ||= this.queue.length > FLOOD.chunks || this.queuedBytes > FLOOD.bytes;
      if (this.flooded) graph?.launch();
      this.notify();
    };
    const observer = { next, error: (error: unknown) => this.end({ error }), complete: () => this.end('complete') };
    this.listen(signal, { graph, receivers: [] }, observer);
  }

  read(most: number): Chunk | readonly Packet[] | 'waiting' | undefined {
    const [oldest] = this.queue;
    if (!oldest) return this.whenEmpty();
    const piece = oldest.slice(0, most);
    if (oldest.length > most) this.queue[0] = oldest.slice(most);
    else this.queue.shift();
    if (this.queue.length === 0) {
      this.queuedBytes = 0;
      this.release();
    }
    if (carriesPackets(oldest.spec)) return oldest.packets;
    // An operator may have dropped or repeated chunks, and tags stay on their samples.
    const shift = Rational.of(this.position - piece.start, piece.spec.rate);
    for (const tag of piece.tags) this.tags.push({ ...tag, time: tag.time.plus(shift) });
    this.position += piece.length;
    return piece;
  }

  takeTags(): TimedTag[] {
    return this.tags.splice(0);
  }

  protected isFullFor({ segment }: Delivery): boolean {
    return this.queue.length > 0 && !(segment && this.isStuckWithout(segment));
  }

  /** Whether its chunks wait, here or further on, at a join that needs more from `upstream`. Holding that would hang. */
  private isStuckWithout(upstream: Segment): boolean {
    const { inlets = [], deliveries = [] } = this.segment ?? {};
    if (inlets.some((inlet) => inlet.starving && inlet.isFedBy(upstream))) return true;
    const next = deliveries.flatMap(({ receivers }) => [...receivers]);
    return next.some((inlet) => inlet instanceof Inlet && inlet.queue.length > 0 && inlet.isStuckWithout(upstream));
  }

  isFedBy(upstream: Segment, seen = new Set<Segment>()): boolean {
    return [...this.senders].some(({ segment }) => {
      if (!segment || seen.has(segment)) return false;
      seen.add(segment);
      return segment === upstream || segment.inlets.some((inlet) => inlet.isFedBy(upstream, seen));
    });
  }

  private whenEmpty(): 'waiting' | undefined {
    const { ending, segment } = this;
    if (ending === 'complete') return undefined;
    // Not thrown, since the user's own error must reach them as it is.
    if (ending) segment?.stop({ status: 'failed', error: ending.error });
    else if (!this.starving) for (const inlet of segment?.inlets ?? []) inlet.release();
    this.starving = true;
    return 'waiting';
  }

  private push(given: Chunk): void {
    if (!(given?.spec instanceof StreamSpec && given.data instanceof Float32Array)) {
      throw new PhasebankError('a block was given something other than a chunk', {
        hint: 'Start a stream with a source block, or with fromSamples or fromChunks.',
      });
    }
    this.spec ??= given.spec;
    requireSameKind(this.spec, given.spec);
    // Rebuilt, so that `{ ...chunk, data }` is as good as a chunk.
    this.queue.push(new Chunk(given.spec, given.start, given, given.tags));
    this.queuedBytes += given.data.byteLength;
    this.starving = false;
  }

  /** Packets do not say what their stream is, so it has the channels of the one that went into the operators. */
  private pushPacket(packet: NewPacket): void {
    const sent = [...this.senders].map(({ spec }) => spec).find((spec) => spec && carriesPackets(spec));
    const spec = sent ?? (PLAIN_PACKETS as StreamSpec<StreamType> as StreamSpec);
    this.spec ??= spec;
    if (!carriesPackets(this.spec)) throw new PhasebankError('a stream changes from samples to packets');
    this.queue.push(new PacketChunk(this.spec, 0, [packet as Packet]));
    this.queuedBytes += packet.bytes?.length ?? 0;
    this.starving = false;
  }

  private end(ending: Inlet['ending']): void {
    this.ending ??= ending;
    this.starving = false;
    // If an operator dropped every chunk, the stream is empty and of the kind that went in.
    const [sender, another] = this.senders;
    if (ending === 'complete' && !another) this.spec ??= sender?.spec;
    this.subscription?.unsubscribe();
    this.notify();
  }

  private notify(): void {
    this.segment?.startIfReady();
    if (this.flooded) this.segment?.hurry();
    else this.control?.wake();
  }
}

const isPacket = (given: unknown): given is NewPacket =>
  typeof given === 'object' && given !== null && 'bytes' in given;

function requireSameKind(first: StreamSpec, now: StreamSpec): void {
  if (first === now) return;
  const facts = ({ rate, channels, type }: StreamSpec) => ({
    'sample rate': formatRate(rate, 15),
    'number of channels': plural(channels.length, 'channel'),
    'sample type': type,
  });
  const [before, after] = [facts(first), facts(now)];
  for (const fact of Object.keys(before) as (keyof typeof before)[]) {
    if (before[fact] === after[fact]) continue;
    throw new PhasebankError(`a stream changes its ${fact}, from ${before[fact]} to ${after[fact]}`, {
      hint: 'A stream has one rate, type and number of channels. Make the parts alike before you join them.',
    });
  }
}
