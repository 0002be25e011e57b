import type { Workspace } from '../../core/memory/workspace.js';
import type { Samples, Shape } from '../../core/stream/samples.js';

/** Gathers short chunks into long ones, with one copy for all their channels, so that files take few system calls. */
export class Batcher {
  private readonly store: Samples;
  private length = 0;
  private wasWritten = false;

  constructor(
    shape: Shape,
    bytes: number,
    private readonly workspace: Workspace,
    private readonly write: (x: Samples) => void,
  ) {
    this.store = workspace.buffer(shape).take(Math.floor(bytes / (4 * shape.width * shape.channels)));
  }

  add(x: Samples): void {
    const { store } = this;
    if (this.length + x.length > store.length) this.drain();
    if (x.length === 0) return;
    // A long chunk gains nothing from a copy.
    if (this.length === 0 && 2 * x.length > store.length) {
      this.wasWritten = true;
      this.write(x);
    } else {
      this.workspace.kernels.arithmetic.copyChannels(x, store.slice(this.length));
      this.length += x.length;
    }
  }

  drain(): void {
    const x = this.store.slice(0, this.length);
    // Emptied first, so that after a write that fails half way, nothing is written twice.
    this.length = 0;
    if (x.length === 0) return;
    this.wasWritten = true;
    this.write(x);
  }

  /** Drains, unless something has been written since the last call. */
  drainIfIdle(): void {
    if (!this.wasWritten) this.drain();
    this.wasWritten = false;
  }
}
