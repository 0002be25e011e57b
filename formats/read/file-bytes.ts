import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { ReadAt } from '../../host/node/threads/shared-read.js';
import type { ByteRange } from './header.js';

/** Where a recording's bytes come from. */
export interface ByteSource {
  /** Puts whole frames into `room`, or at the end whatever is left. Gives the bytes, which after the end are 0. */
  read(room: Uint8Array): number | 'waiting';
  close(): void;
}

/** The bytes of some ranges of a file, as one run. */
export class FileBytes implements ByteSource {
  private readonly descriptor: number;
  private range = 0;

  /** `offset` bytes of the ranges are skipped. */
  constructor(
    path: string,
    private readonly ranges: readonly ByteRange[],
    private offset: number,
    private readonly readAt: ReadAt,
  ) {
    this.descriptor = openSync(path, 'r');
  }

  read(room: Uint8Array): number {
    let filled = 0;
    while (filled < room.length && this.range < this.ranges.length) {
      const { start, length } = this.ranges[this.range];
      if (this.offset >= length) {
        this.offset -= length;
        this.range++;
        continue;
      }
      const wanted = Math.min(room.length - filled, length - this.offset);
      const count = this.readAt(this.descriptor, room.subarray(filled, filled + wanted), start + this.offset);
      // The file has shrunk.
      if (count === 0) this.range = this.ranges.length;
      this.offset += count;
      filled += count;
    }
    return filled;
  }

  seek(offset: number): void {
    this.range = 0;
    this.offset = offset;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** A file as a parser sees it. */
export interface Peekable {
  /** Infinite for a pipe, which can be read only forwards. */
  readonly size: number;
  /** Fewer bytes if the file ends first. */
  bytesAt(position: number, length: number): Buffer;
}

export function peekInto<T>(path: string, parse: (file: Peekable) => T): T {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const bytesAt = (position: number, length: number) => {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
      return bytes.length > 0 ? bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, position)) : bytes;
    };
    return parse({ size, bytesAt });
  } finally {
    closeSync(descriptor);
  }
}
