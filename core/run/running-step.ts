import { map, Observable, Subject, type Subscriber, share } from 'rxjs';
import type { Output, Processor, Produced, RunControl, Source } from '../block/processor.js';
import type { LiveStep } from '../live/live-step.js';
import type { Workspace } from '../memory/workspace.js';
import { skipsToAlign } from '../plan/clocks.js';
import type { Step } from '../plan/fusion.js';
import { blame } from '../plan/node.js';
import type { Chunk } from '../stream/chunk.js';
import { carriesPackets } from '../stream/packets.js';
import type { Samples } from '../stream/samples.js';
import type { Tag, TimedTag } from '../stream/tags.js';
import { largestInput } from './chunk-size.js';
import { Join } from './join.js';
import { Outlet } from './outlet.js';
import { Timekeeper } from './timekeeper.js';

/** A chunk or none for each output port. */
type Emission = readonly (Chunk | undefined)[];

const isGenerator = (produced: unknown): produced is Generator<Produced> =>
  typeof (produced as Generator | undefined)?.next === 'function';

/** What sources and processors share: memory, output ports and a stopwatch. */
export abstract class RunningStep<Instance extends Processor | Source = Processor | Source> {
  instance: Instance;
  readonly control: RunControl;
  live?: LiveStep;
  /** Whether it must be given each chunk, and so stay out of a lookahead: it changes, or its input is watched. */
  pinned = false;
  /** Samples read, or for a source, given. */
  samples = 0;
  /** Spent in the block itself, not in those that it feeds. */
  milliseconds = 0;
  /** Whether anything still wants its output. */
  abstract readonly active: boolean;
  protected readonly outlets: Outlet[];

  constructor(
    readonly step: Step,
    readonly workspace: Workspace,
    control: RunControl,
  ) {
    const fromSamples = step.inputs.some(({ spec }) => !carriesPackets(spec));
    this.outlets = step.outputs.map(({ spec }) => new Outlet(spec, this.workspace, fromSamples));
    try {
      const fail = (error: unknown) => control.fail(this.blame(error));
      this.control = { ...control, fail };
      this.instance = step.create(this.workspace, this.control) as Instance;
    } catch (error) {
      this.workspace.release();
      throw this.blame(error);
    }
  }

  /** @internal A user's own block may have a property of that name. */
  get seekable(): Instance['seekable'] | undefined {
    return this.step.blocks[0].declaration.copiesInput ? undefined : this.instance.seekable;
  }

  blame(error: unknown): Error {
    return blame({ name: this.step.name, locate: this.step.blocks[0].locate }, error);
  }

  timed<T>(work: () => T): T {
    const began = performance.now();
    try {
      return work();
    } catch (error) {
      throw this.blame(error);
    } finally {
      this.milliseconds += performance.now() - began;
    }
  }

  /** Moves its one output on with no chunk, and gives the tags that it would have had. */
  skipTo(position: number, passing: readonly TimedTag[] = []): readonly Tag[] {
    this.emission(undefined, passing);
    return this.outlets[0].skipTo(position);
  }

  protected emission(produced: Produced, passing: readonly TimedTag[] = []): Emission {
    const added = (this.instance.takeTags ?? this.instance.takeMarks)?.call(this.instance);
    const byPort = Array.isArray(produced) && !(this.outlets.length === 1 && this.outlets[0].packets);
    const outputs = (byPort ? produced : [produced]) as (Output | undefined)[];
    return this.outlets.map((outlet, i) => {
      if (outlet.packets) return outlet.chunkOf(outputs[i], (this.instance as Processor).pendingSince);
      outlet.tags.add(this.live?.tagsFor(i, passing) ?? passing);
      if (added) outlet.tags.add(added);
      return outlet.chunkOf(outputs[i]);
    });
  }
}

/** A source, which gives a chunk when the runner pulls. */
export class RunningSource extends RunningStep<Source> {
  readonly output = new Subject<Chunk>();
  /** The blocks downstream that take packets. They finish with those that they have before more is read. */
  readonly packetReaders: RunningProcessor[] = [];
  private readonly rate = this.outlets[0].spec.rate.toNumber();

  get active(): boolean {
    return this.output.observed;
  }

  /** Seconds of signal given so far. */
  get time(): number {
    return this.samples / this.rate;
  }

  /** False if the source has to wait. */
  pull(most: number): boolean {
    if (this.packetReaders.filter((reader) => reader.resume()).length > 0) return true;
    const untilChange = this.live?.advance() ?? most;
    const read = this.timed(() => this.instance.read(Math.min(most, untilChange)));
    if (read === 'waiting') return false;
    const [next] = this.timed(() => this.emission(read));
    const chunk = read === undefined ? this.outlets[0].lastChunk() : next;
    this.samples = this.outlets[0].position;
    if (chunk) this.output.next(chunk);
    if (read === undefined) this.output.complete();
    return true;
  }
}

/** A block with inputs, as an RxJS operator. Its chunks are lent: each is valid only while it is being delivered. */
export class RunningProcessor extends RunningStep<Processor> {
  active = false;
  readonly largest = largestInput(this.step);
  private readonly timekeeper = new Timekeeper(this.step);
  /** What a generator has yet to give. */
  private unfinished?: Generator<Produced>;
  private join?: Join;
  private subscriber?: Subscriber<Emission>;

  /** The samples that wait on this input for those of the others. */
  backlog(input: number): number {
    return this.join?.backlog(input) ?? 0;
  }

  apply(inputs: readonly Observable<Chunk>[]): Observable<Emission> {
    return new Observable<Emission>((subscriber) => {
      this.active = true;
      this.subscriber = subscriber;
      const guarded = (work: () => void) => {
        try {
          work();
        } catch (error) {
          subscriber.error(error);
        }
      };
      const subscription = this.aligned(inputs).subscribe({
        next: (chunks) => guarded(() => this.feed(chunks, subscriber)),
        error: (error) => subscriber.error(error),
        complete: () => guarded(() => this.end(subscriber)),
      });
      subscription.add(() => {
        this.active = false;
      });
      return subscription;
    }).pipe(share());
  }

  /** Sends the next piece that a generator has. False if there is none. */
  resume(): boolean {
    const { unfinished, subscriber } = this;
    if (!unfinished || !subscriber || subscriber.closed) return false;
    const { done, value } = this.timed(() => unfinished.next());
    if (done) this.unfinished = undefined;
    else subscriber.next(this.timed(() => this.emission(value)));
    return !done;
  }

  private finish(): void {
    while (this.resume());
  }

  /** A generator's output is put off. */
  private atOnce(produced: Produced | Generator<Produced>): Produced {
    if (!isGenerator(produced)) return produced;
    this.unfinished = produced;
    return undefined;
  }

  /** Sends what is new of an output that was made without `process`, and that ends at this position. */
  sendUpTo(position: number, output: Samples, passing: readonly TimedTag[]): void {
    const known = output.length - (position - this.outlets[0].position);
    this.subscriber?.next(this.emission(known > 0 ? output.slice(known) : output, passing));
  }

  private aligned(inputs: readonly Observable<Chunk>[]): Observable<Chunk[]> {
    if (inputs.length === 1) return inputs[0].pipe(map((chunk) => [chunk]));
    const specs = this.step.inputs.map(({ spec }) => spec);
    const skip = skipsToAlign(this.step.inputs).map((samples, i) => samples + (this.instance.skip?.[i] ?? 0));
    this.join = new Join(specs, this.workspace, skip, this.instance.uneven);
    return this.join.of(inputs, (error) => this.blame(error));
  }

  private feed(chunks: Chunk[], subscriber: Subscriber<Emission>): void {
    const { length } = chunks[0];
    this.finish();
    for (let from = 0, most = 0; (from === 0 || from < length) && !subscriber.closed; from += most) {
      most = Math.min(this.largest, this.live?.advance() ?? Infinity);
      const pieces = from > 0 || length > most ? chunks.map((chunk) => chunk.slice(from, from + most)) : chunks;
      subscriber.next(this.timed(() => this.process(pieces)));
      // Samples are only lent, so work on them cannot be put off.
      if (length > 0) this.finish();
      if (this.instance.done) this.end(subscriber);
    }
  }

  private process(lent: Chunk[]): Emission {
    const chunks = this.step.blocks[0].declaration.copiesInput ? lent.map((chunk) => chunk.copy()) : lent;
    const { instance } = this;
    const [{ tags, length }] = chunks;
    this.samples += length;
    const produced = this.atOnce(instance.process(...chunks) ?? undefined);
    return this.emission(produced, this.timekeeper.pass(tags, instance));
  }

  private end(subscriber: Subscriber<Emission>): void {
    this.finish();
    subscriber.next(this.timed(() => this.emission(this.atOnce(this.instance.flush?.() ?? undefined))));
    this.finish();
    if (!this.instance.done) this.timekeeper.checkLength(this.samples, this.outlets[0]?.position);
    subscriber.next(this.outlets.map((outlet) => outlet.lastChunk()));
    subscriber.complete();
  }
}
