import type { ByteSource, InputFile } from '../../core/host.js';
import type { ByteRange } from './header.js';

/** The bytes of some ranges of a file, as one run. */
export class FileBytes implements ByteSource {
  private range = 0;

  /** `offset` bytes of the ranges are skipped. */
  constructor(
    private readonly file: InputFile,
    private readonly ranges: readonly ByteRange[],
    private offset = 0,
  ) {}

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
      const count = this.file.read(room.subarray(filled, filled + wanted), start + this.offset);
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
    this.file.close();
  }
}
