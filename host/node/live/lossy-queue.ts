import { Readable } from 'node:stream';
import type { SocketReception } from '../../../core/host.js';

const MOST_QUEUED = 32 * 2 ** 20;

/** Messages from a sender that cannot be slowed, as a stream of whole frames. Frames may span messages. */
export class LossyQueue extends Readable {
  /** Messages of this turn of the event loop. Passed on together, they make fewer and longer chunks. */
  private batch: Uint8Array[] = [];
  /** The start of a frame whose rest is to come. */
  private partial: Uint8Array = new Uint8Array();
  /** The bytes still to come of a frame whose start was lost. */
  private toSkip = 0;

  constructor(private readonly reception: SocketReception) {
    super();
  }

  override _read(): void {}

  add(message: Uint8Array): void {
    if (this.batch.length === 0) setImmediate(() => this.passOn());
    const skipped = Math.min(this.toSkip, message.length);
    this.toSkip -= skipped;
    this.batch.push(message.subarray(skipped));
  }

  /** Bytes are missing here. The frames that they cut go too, so that later ones stay aligned. */
  gap(bytes: number): void {
    this.passOn();
    const { frameBytes, lost } = this.reception;
    const missing = this.partial.length + bytes - this.toSkip;
    const frames = Math.ceil(missing / frameBytes);
    this.toSkip = frames * frameBytes - missing;
    this.partial = new Uint8Array();
    if (frames > 0) lost(frames, 'network');
  }

  finish(): void {
    this.passOn();
    this.push(this.partial);
    this.push(null);
  }

  private passOn(): void {
    if (this.batch.length === 0) return;
    const { frameBytes, lost } = this.reception;
    const bytes = Buffer.concat([this.partial, ...this.batch.splice(0)]);
    const whole = bytes.length - (bytes.length % frameBytes);
    this.partial = bytes.subarray(whole);
    if (this.readableLength >= MOST_QUEUED) lost(whole / frameBytes, 'overflow');
    else this.push(bytes.subarray(0, whole));
  }
}
