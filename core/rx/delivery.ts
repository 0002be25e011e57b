import type { Subscriber, Subscription } from 'rxjs';
import type { BlockUse, Declaration } from '../block/declaration.js';
import { samplesOrPackets } from '../block/ports.js';
import type { Processor, RunControl } from '../block/processor.js';
import { Chunk } from '../stream/chunk.js';
import { carriesPackets, type Packet } from '../stream/packets.js';
import { Samples } from '../stream/samples.js';
import type { StreamSpec } from '../stream/spec.js';
import { Backlog } from './backlog.js';
import { passing, type Receiver } from './receiver.js';
import type { Segment } from './segment.js';
import { chainFrom } from './subscribers.js';

/** The sink that hands a stream to a subscriber, in copies that are the user's to keep. */
export class Delivery implements Processor {
  readonly receivers = new Set<Receiver>();
  segment?: Segment;
  spec?: StreamSpec;
  /** Whether the stream has reached its end. */
  complete = false;
  private delivered = false;
  private control?: RunControl;
  private readonly end: Subscription;
  private readonly backlog = new Backlog(
    () => this.chainsThatMayBeLate(),
    () => this.wake(),
  );

  /** The subscriber of a delivery that `ownsRun` hears of the end from the run, once its files are closed. */
  constructor(
    readonly subscriber: Subscriber<Chunk>,
    receivers: readonly Receiver[],
    readonly ownsRun = false,
  ) {
    this.end = chainFrom(subscriber).pop() ?? subscriber;
    for (const receiver of receivers) this.link(receiver);
    subscriber.add(() => {
      this.backlog.close();
      this.segment?.loseDelivery();
    });
  }

  get use(): BlockUse {
    const plan: Declaration['plan'] = (_params, inputs) => {
      this.spec = inputs.in as StreamSpec;
      return { outputs: {}, create: (_workspace, control) => Object.assign(this, { control }) };
    };
    return {
      declaration: { type: 'subscriber', summary: '', params: {}, inputs: { in: samplesOrPackets }, outputs: {}, plan },
      params: {},
    };
  }

  /** Whether its chunks go into a Subject, as with share(), which may have subscribers that it does not know of. */
  get isShared(): boolean {
    return ![...this.receivers].some(({ subscription }) => subscription === this.end);
  }

  get done(): boolean {
    return this.subscriber.closed;
  }

  get blocked(): boolean {
    return !this.done && (this.backlog.full || [...this.receivers].some((receiver) => receiver.holds(this)));
  }

  link(receiver: Receiver): void {
    this.receivers.add(receiver);
    receiver.senders.add(this);
  }

  wake(): void {
    this.control?.wake();
    for (const inlet of this.segment?.inlets ?? []) inlet.release();
  }

  process(lent: Chunk): undefined {
    if (this.done) return;
    const chunk = lent.copy();
    if (!carriesPackets(chunk.spec)) this.send(chunk, chunk.data.byteLength);
    for (const packet of chunk.packets) if (!this.done) this.send(packet, packet.bytes.length);
  }

  private send(item: Chunk | Packet, bytes: number): void {
    const outer = passing.from;
    this.delivered = true;
    for (const receiver of this.receivers) receiver.isPrompt = false;
    passing.from = this;
    try {
      this.backlog.send(bytes, () => this.subscriber.next(item as Chunk));
    } finally {
      passing.from = outer;
    }
  }

  /** A stream with no samples gives one empty chunk, so that it still says what it is. */
  flush(): undefined {
    const { spec } = this;
    if (spec && !this.delivered) this.process(new Chunk(spec, 0, Samples.zeros(spec.shape, 0)));
    this.complete = true;
    if (!this.ownsRun) this.subscriber.complete();
  }

  private chainsThatMayBeLate(): Subscription[] {
    const late = [...this.receivers].flatMap(({ isPrompt, subscription }) => (isPrompt ? [] : (subscription ?? [])));
    return this.isShared ? [this.end, ...late] : late;
  }
}
