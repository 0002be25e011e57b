import type { Writable } from 'node:stream';
import type { ByteSink } from '../../../core/host.js';

/** Bytes for a socket. It is blocked until the stream has taken them all. */
export class StreamSink implements ByteSink {
  size = 0;
  private unfinished = 0;

  constructor(
    private readonly stream: Writable,
    private readonly wake: () => void,
  ) {}

  get blocked(): boolean {
    return this.unfinished > 0;
  }

  append(bytes: Uint8Array): void {
    // A copy, since the bytes are lent.
    if (bytes.length > 0) this.stream.write(Buffer.from(bytes), this.pending(bytes.length));
  }

  end(): void {
    this.stream.end(this.pending(0));
  }

  close(): void {
    this.stream.destroy();
  }

  /** After an error it stays blocked, so that the run cannot complete before it hears of it. */
  private pending(bytes: number): (error?: Error | null) => void {
    this.unfinished++;
    return (error) => {
      if (error) return;
      this.size += bytes;
      if (--this.unfinished === 0) this.wake();
    };
  }
}
