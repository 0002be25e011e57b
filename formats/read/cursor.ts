// Bytes that can be read only forwards, and may be slow to come. Whatever reads them is a generator, which yields
// 'waiting' until they are there, so that one parser serves files and pipes.
import type { ByteSource } from '../../core/host.js';
import { concat } from '../bytes.js';

/** A piece is valid until the next is asked for. */
export type Pieces<Result = void> = Generator<Uint8Array | 'waiting', Result, void>;
type Waiting<Result> = Generator<'waiting', Result, void>;

export type Warn = (message: string) => void;

export class Cursor {
  private held: Uint8Array = new Uint8Array();

  constructor(private readonly pieces: Iterator<Uint8Array | 'waiting'>) {}

  /** At least `least` bytes unless they end first, and perhaps more. They stay unread. */
  *peek(least = 1): Waiting<Uint8Array> {
    while (this.held.length < least) {
      this.held = this.held.slice();
      const { done, value } = this.pieces.next();
      if (done) break;
      if (value === 'waiting') yield value;
      else this.held = this.held.length > 0 ? concat([this.held, value]) : value;
    }
    return this.held;
  }

  /** Gives up to `count` of the bytes that `peek` has shown. */
  advance(count: number): Uint8Array {
    const bytes = this.held.subarray(0, count);
    this.held = this.held.subarray(bytes.length);
    return bytes;
  }

  /** A copy of the next bytes, or fewer if they end first. */
  *take(count: number): Waiting<Uint8Array> {
    yield* this.peek(count);
    return this.advance(count).slice();
  }

  /** Yields the next bytes, and returns how many there were. */
  *pass(count = Number.POSITIVE_INFINITY): Pieces<number> {
    let passed = 0;
    while (passed < count && (yield* this.peek()).length > 0) {
      const piece = this.advance(count - passed);
      passed += piece.length;
      yield piece;
    }
    return passed;
  }

  *skip(count: number): Waiting<number> {
    let skipped = 0;
    while (skipped < count && (yield* this.peek()).length > 0) skipped += this.advance(count - skipped).length;
    return skipped;
  }
}

/** The pieces in whole frames, after the first `skip` bytes. */
export function framesOf(pieces: Pieces, frameBytes: number, skip: number, close: () => void): ByteSource {
  const cursor = new Cursor(pieces);
  const skipping = cursor.skip(skip);
  return {
    read(room) {
      if (!skipping.next().done) return 'waiting';
      let filled = 0;
      while (filled < room.length) {
        const { value } = cursor.peek(frameBytes).next();
        if (value === 'waiting') return filled || value;
        const whole = value.length - (value.length % frameBytes);
        if (whole === 0 && (filled > 0 || value.length === 0)) break;
        const bytes = cursor.advance(Math.min(room.length - filled, whole || value.length));
        room.set(bytes, filled);
        filled += bytes.length;
      }
      return filled;
    },
    close,
  };
}
