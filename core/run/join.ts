import { Observable } from 'rxjs';
import type { Processor } from '../block/processor.js';
import { SampleQueue } from '../memory/sample-queue.js';
import type { Workspace } from '../memory/workspace.js';
import { Chunk } from '../stream/chunk.js';
import { Samples } from '../stream/samples.js';
import type { StreamSpec } from '../stream/spec.js';
import { TagQueue } from '../stream/tags.js';

/** Lines up several streams sample by sample, holding whatever one of them is ahead by. Tags follow the first. */
export class Join {
  private readonly queues: SampleQueue[];
  private readonly toSkip: number[];
  private readonly ended: boolean[];
  private readonly tags: TagQueue;
  /** How many queues are empty. Counted, so that a chunk costs the same however many inputs there are. */
  private empty: number;
  /** Whether an input has ended with nothing left in its queue. */
  private spent = false;
  private position = 0;

  constructor(
    private readonly specs: readonly StreamSpec[],
    workspace: Workspace,
    private readonly skip: readonly number[] = specs.map(() => 0),
    private readonly uneven?: Processor['uneven'],
  ) {
    this.queues = specs.map(({ shape }) => new SampleQueue(shape, workspace));
    this.empty = specs.length;
    this.toSkip = [...skip];
    this.ended = specs.map(() => false);
    this.tags = new TagQueue(specs[0].rate);
  }

  /** The samples that wait on this input for those of the others, over all its channels. */
  backlog(input: number): number {
    return this.queues[input].length * this.specs[input].channels.length;
  }

  /** `guard` turns what its work throws into the error that ends the stream. */
  of(inputs: readonly Observable<Chunk>[], guard: (error: unknown) => unknown): Observable<Chunk[]> {
    return new Observable((subscriber) => {
      const advance = () => {
        if (this.uneven === 'pad') this.pad();
        if (this.empty === 0) subscriber.next(this.take());
        if (this.spent && this.mayEnd()) subscriber.complete();
      };
      inputs.forEach((input, i) => {
        const subscription = input.subscribe({
          next: (chunk) => {
            try {
              this.add(i, chunk);
              advance();
            } catch (error) {
              subscriber.error(guard(error));
            }
          },
          error: (error) => subscriber.error(error),
          complete: () => {
            this.ended[i] = true;
            this.spent ||= this.queues[i].length === 0;
            advance();
          },
        });
        subscriber.add(subscription);
      });
    });
  }

  /** Fills the inputs that have ended with zeros, as far as the others have come. */
  private pad(): void {
    const longest = this.queues.reduce((most, queue) => Math.max(most, queue.length), 0);
    this.queues.forEach((queue, i) => {
      if (!this.ended[i] || queue.length === longest) return;
      if (queue.length === 0) this.empty--;
      queue.push(Samples.zeros(this.specs[i].shape, longest - queue.length));
    });
  }

  /** Once an input is spent. To tell whether that cuts a finite one short, it waits for that one's next sample or end. */
  private mayEnd(): boolean {
    const { uneven, queues, specs, ended } = this;
    if (typeof uneven !== 'function') return uneven !== 'pad' || ended.every(Boolean);
    const long = queues.findIndex((queue, i) => queue.length > 0 && !specs[i].endless);
    if (long < 0) return specs.every(({ endless }, i) => endless || ended[i]);
    uneven(
      queues.findIndex((queue, i) => queue.length === 0 && ended[i]),
      long,
    );
    return true;
  }

  private add(input: number, chunk: Chunk): void {
    const skipped = Math.min(this.toSkip[input], chunk.length);
    this.toSkip[input] -= skipped;
    if (this.queues[input].length === 0 && skipped < chunk.length) this.empty--;
    this.queues[input].push(skipped > 0 ? chunk.slice(skipped) : chunk);
    if (input === 0) this.tags.add(chunk.tags);
  }

  private take(): Chunk[] {
    const { queues } = this;
    const length = queues.reduce((least, queue) => Math.min(least, queue.length), Infinity);
    const start = this.position;
    this.position += length;
    const tags = this.tags.takeBefore(this.skip[0] + this.position);
    const chunks = this.specs.map(
      (spec, i) => new Chunk(spec, this.skip[i] + start, queues[i].take(length), i === 0 ? tags : undefined),
    );
    this.empty = queues.filter((queue) => queue.length === 0).length;
    this.spent ||= queues.some((queue, i) => queue.length === 0 && this.ended[i]);
    return chunks;
  }
}
