import { Observable } from 'rxjs';
import { SampleQueue } from '../memory/sample-queue.js';
import type { Workspace } from '../memory/workspace.js';
import { Chunk } from '../stream/chunk.js';
import type { StreamSpec } from '../stream/spec.js';
import { TagQueue } from '../stream/tags.js';

/** Lines up several streams sample by sample, holding whatever one of them is ahead by. Tags follow the first. */
export class Join {
  private readonly queues: SampleQueue[];
  private readonly toSkip: number[];
  private readonly ended: boolean[];
  private readonly tags: TagQueue;
  private position = 0;

  constructor(
    private readonly specs: readonly StreamSpec[],
    workspace: Workspace,
    private readonly skip: readonly number[] = specs.map(() => 0),
  ) {
    this.queues = specs.map(({ shape }) => new SampleQueue(shape, workspace));
    this.toSkip = [...skip];
    this.ended = specs.map(() => false);
    this.tags = new TagQueue(specs[0].rate);
  }

  /** Whether this input is one that the others wait for. */
  isBehind(input: number): boolean {
    return this.queues[input].length === 0;
  }

  /** `guard` turns what its work throws into the error that ends the stream. */
  of(inputs: readonly Observable<Chunk>[], guard: (error: unknown) => unknown): Observable<Chunk[]> {
    return new Observable((subscriber) => {
      const endIfSpent = () => {
        if (this.ended.some((ended, i) => ended && this.isBehind(i))) subscriber.complete();
      };
      inputs.forEach((input, i) => {
        const subscription = input.subscribe({
          next: (chunk) => {
            try {
              const aligned = this.add(i, chunk);
              if (aligned) subscriber.next(aligned);
              endIfSpent();
            } catch (error) {
              subscriber.error(guard(error));
            }
          },
          error: (error) => subscriber.error(error),
          complete: () => {
            this.ended[i] = true;
            endIfSpent();
          },
        });
        subscriber.add(subscription);
      });
    });
  }

  private add(input: number, chunk: Chunk): Chunk[] | undefined {
    const skipped = Math.min(this.toSkip[input], chunk.length);
    this.toSkip[input] -= skipped;
    this.queues[input].push(skipped > 0 ? chunk.slice(skipped) : chunk);
    if (input === 0) this.tags.add(chunk.tags);

    const length = Math.min(...this.queues.map((queue) => queue.length));
    if (length === 0) return undefined;
    const start = this.position;
    this.position += length;
    const tags = this.tags.takeBefore(this.skip[0] + this.position);
    return this.specs.map(
      (spec, i) => new Chunk(spec, this.skip[i] + start, this.queues[i].take(length), i === 0 ? tags : undefined),
    );
  }
}
