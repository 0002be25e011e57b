import type { Readable } from 'node:stream';
import type { ByteSource, Reception } from '../../../core/host.js';

/** With this much unread, the stream is paused, which in turn slows whatever writes to it. */
const MOST_QUEUED = 262_144;

/** The bytes of a pipe or a socket, passed on as they come. */
export class StreamBytes implements ByteSource {
  private readonly queue: Uint8Array[] = [];
  private readonly frameBytes: number;
  private queued = 0;
  private ending?: { error?: Error };

  /** `explain` turns the system's error into one for the user. */
  constructor(
    private readonly stream: Readable,
    { frameBytes, wake, skip = 0 }: Reception,
    private readonly explain: (error: Error) => Error,
  ) {
    this.frameBytes = frameBytes;
    let toSkip = skip;
    const end = (error?: Error) => {
      this.ending ??= { error };
      wake();
    };
    stream.on('error', end).on('end', end);
    stream.on('data', (bytes: Uint8Array) => {
      const kept = bytes.subarray(Math.min(toSkip, bytes.length));
      toSkip -= bytes.length - kept.length;
      if (kept.length > 0) this.queue.push(kept);
      this.queued += kept.length;
      if (this.isFull) stream.pause();
      wake();
    });
  }

  private get isFull(): boolean {
    return this.queued >= Math.max(MOST_QUEUED, this.frameBytes);
  }

  /** A failure is told only after all that came before it. */
  read(room: Uint8Array): number | 'waiting' {
    const whole = this.queued - (this.queued % this.frameBytes);
    if (whole === 0 && !this.ending) return 'waiting';
    if (whole === 0 && this.ending?.error) throw this.explain(this.ending.error);
    const count = Math.min(room.length, whole || this.queued);
    for (let filled = 0; filled < count; ) {
      const [next] = this.queue;
      const taken = Math.min(next.length, count - filled);
      room.set(next.subarray(0, taken), filled);
      filled += taken;
      if (taken === next.length) this.queue.shift();
      else this.queue[0] = next.subarray(taken);
    }
    this.queued -= count;
    if (!this.isFull) this.stream.resume();
    return count;
  }

  close(): void {
    this.stream.destroy();
  }
}
