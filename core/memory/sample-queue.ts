import { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Samples, type Shape } from '../stream/samples.js';
import { formatCount } from '../values/words.js';
import type { Workspace } from './workspace.js';

/** First in, first out, with what it holds always in one piece. */
export class SampleQueue {
  private store: Samples;
  private first = 0;
  private end = 0;

  constructor(
    private readonly shape: Shape,
    private readonly workspace: Workspace,
  ) {
    this.store = Samples.zeros(shape, 0);
  }

  get length(): number {
    return this.end - this.first;
  }

  push(samples: Samples): void {
    if (this.length === 0) this.first = this.end = 0;
    if (this.end + samples.length > this.store.length) this.makeRoom(this.length + samples.length);
    samples.copyTo(this.store, this.end);
    this.end += samples.length;
  }

  /** The oldest samples, valid until the next push. */
  take(length: number): Samples {
    this.first += length;
    return this.store.slice(this.first - length, this.first);
  }

  private makeRoom(needed: number): void {
    const { channels, width } = this.shape;
    if (needed * channels > LIMITS.heldSamples) {
      throw new PhasebankError(
        `one input is ahead by more than the limit of ${formatCount(LIMITS.heldSamples)} samples`,
      );
    }
    const old = this.store;
    if (2 * needed > old.length)
      this.store = new Samples(this.workspace.floats(2 * needed * channels * width), this.shape);
    old.slice(this.first, this.end).copyTo(this.store);
    if (old !== this.store) this.workspace.free(old.data);
    [this.first, this.end] = [0, this.length];
  }
}
