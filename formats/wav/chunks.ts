// Walks the chunks of RIFF, RIFX and RF64 files, also of those that were cut off or never closed.

import { PhasebankError } from '../../core/errors.js';
import type { Peekable } from '../../core/host.js';
import { plural } from '../../core/values/words.js';
import { latin1, unsignedAt } from '../bytes.js';
import type { ByteRange } from '../read/header.js';
import { MOST_32 } from './format.js';

/** No more of a descriptive chunk is read, whatever size it claims. */
export const MOST_BODY_BYTES = 65_536;
/** Four days of a KiwiSDR. */
const MOST_CHUNKS = 16_777_216;

const MAGIC = /^(?:RIFF|RIFX|RF64|BW64)....WAVE$/s;

export const startsAsWav = (start: Uint8Array): boolean => MAGIC.test(latin1(start, 0, 12));

export class ChunkWalker {
  bigEndian = false;
  readonly warnings: string[] = [];
  /** The bodies of the `data` chunks. In a pipe, the first one's, as it is stated. */
  readonly data: ByteRange[] = [];
  private riffEnd = 0;
  private largeData?: number;

  constructor(private readonly file: Peekable) {
    const start = file.bytesAt(0, 12);
    if (!startsAsWav(start)) {
      throw new PhasebankError(
        start.length < 12 ? 'it ends before its WAV header does' : 'it does not start as a WAV file does',
        {
          hint: 'If it holds raw samples, give their format, as in --format cs16.',
        },
      );
    }
  }

  /** Shows each chunk but `data` and `ds64` to `visit`, which may read its body. */
  walk(visit: (id: string, body: () => Uint8Array) => void): void {
    const { file } = this;
    for (let at = 0, count = 0; count < MOST_CHUNKS; count++) {
      const head = file.bytesAt(at, 8);
      const id = latin1(head, 0, 4);
      if (head.length < 8 || !/^[ -~]{4}$/.test(id)) return;
      if (this.isFileAt(at, id)) {
        this.bigEndian = id === 'RIFX';
        [this.riffEnd, this.largeData] = [at + 8 + this.sizeIn(head), undefined];
        at += 12;
        continue;
      }
      const start = at + 8;
      const length = id === 'data' ? this.takeData(start, this.sizeIn(head)) : this.sizeIn(head);
      if (id === 'data' && file.size === Number.POSITIVE_INFINITY) return;
      const body = () => file.bytesAt(start, Math.min(length, MOST_BODY_BYTES));
      if (id === 'ds64') this.takeSizes(body());
      else if (id !== 'data') visit(id, body);
      at = this.padded(start, length);
      if (this.data.length > 0 && !this.isChunkAt(at)) {
        this.reportRest(at);
        return;
      }
    }
    throw new PhasebankError(`it has more than ${plural(MOST_CHUNKS, 'chunk')}`);
  }

  /** What follows the last chunk may be samples that are lost to us. */
  private reportRest(at: number): void {
    const rest = this.file.size - at;
    if (rest > 0 && !this.isTagAt(at))
      this.warnings.push(`ends with ${plural(rest, 'byte')} outside any chunk, left out`);
  }

  /** Files that were joined end to end are read as one. */
  private isFileAt(at: number, id: string): boolean {
    return id !== 'data' && startsAsWav(this.file.bytesAt(at, 12));
  }

  /** Music players append these. */
  private isTagAt(at: number): boolean {
    return /^(?:ID3|TAG)/.test(latin1(this.file.bytesAt(at, 3)));
  }

  private sizeIn(head: Uint8Array): number {
    return unsignedAt(head, 4, 4, this.bigEndian);
  }

  private takeSizes(ds64: Uint8Array): void {
    if (ds64.length < 16) throw new PhasebankError(`its "ds64" chunk ends after ${ds64.length} bytes`);
    this.riffEnd = 8 + unsignedAt(ds64, 0, 8);
    this.largeData = unsignedAt(ds64, 8, 8);
  }

  /** Chunks start on even bytes, though some programs forget the padding. */
  private padded(start: number, length: number): number {
    const end = start + length;
    if (length % 2 === 0) return end;
    return Number.isFinite(this.file.size) && this.isChunkAt(end) && !this.isChunkAt(end + 1) ? end : end + 1;
  }

  /** Strict, since these bytes may be samples. */
  private isChunkAt(at: number): boolean {
    const head = this.file.bytesAt(at, 8);
    const id = latin1(head, 0, 4);
    if (head.length < 8 || !/^\w[\w ]{3}$/.test(id)) return false;
    return id === 'data' || id === 'kiwi' || this.isFileAt(at, id) || at + 8 + this.sizeIn(head) <= this.file.size;
  }

  /** Gives the length that the chunk really has. */
  private takeData(start: number, size: number): number {
    const stated = size === MOST_32 || size === 0 ? (this.largeData ?? size) : size;
    const held = this.file.size - start;
    let length = stated;
    if (Number.isFinite(held) && stated !== held) {
      if (stated === MOST_32 || (stated < held && this.runsOn(start, stated))) {
        length = held;
        this.warnings.push(`was not closed by its recorder, so all ${plural(held, 'byte')} after its header are read`);
      } else if (stated > held) {
        length = held;
        this.warnings.push(
          `is cut off: its header states ${plural(stated, 'byte')} of samples, but it holds ${plural(held, 'byte')}`,
        );
      }
    }
    this.data.push({ start, length });
    return length;
  }

  /** Whether samples go on past the stated size, as when it was written early or has wrapped round at 4 GiB. */
  private runsOn(start: number, stated: number): boolean {
    const end = this.padded(start, stated);
    if (end >= this.file.size || this.data.length > 0 || this.isChunkAt(end)) return false;
    if (stated === 0) return true;
    const wrapped = (this.file.size - this.riffEnd) % 2 ** 32 === 0 && this.file.size > this.riffEnd;
    return this.largeData === undefined && !this.isTagAt(end) && (this.riffEnd <= end || wrapped);
  }
}
