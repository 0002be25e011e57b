import { closeSync, openSync, readSync } from 'node:fs';
import { Decoder, firstNonFinite } from '../core/dsp/codec.js';
import type { Source } from '../core/graph/processor.js';
import type { Workspace } from '../core/kernels/workspace.js';
import type { Samples, Shape } from '../core/stream/samples.js';
import { formatCount, plural } from '../core/values/words.js';
import { type ByteRange, frameBytesOf, type Recording, sizeWarning, storedBytes } from './recording.js';
import { attempting } from './system-errors.js';

/** The bytes of some ranges of a file, as one run. With no ranges, all that a pipe or a device gives. */
class ByteReader {
  private readonly descriptor: number;
  private range = 0;
  private offset = 0;

  constructor(
    path: string,
    private readonly ranges?: readonly ByteRange[],
  ) {
    this.descriptor = openSync(path, 'r');
  }

  /** Fills `room`, unless the bytes end first. Gives how many it read. */
  fill(room: Uint8Array): number {
    let filled = 0;
    while (filled < room.length) {
      const count = this.readSome(room, filled);
      if (count === 0) break;
      filled += count;
    }
    return filled;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private readSome(room: Uint8Array, at: number): number {
    if (!this.ranges) return readSync(this.descriptor, room, at, room.length - at, null);
    while (this.offset === this.ranges[this.range]?.length) [this.range, this.offset] = [this.range + 1, 0];
    if (this.range === this.ranges.length) return 0;
    const { start, length } = this.ranges[this.range];
    const wanted = Math.min(room.length - at, length - this.offset);
    const count = readSync(this.descriptor, room, at, wanted, start + this.offset);
    this.offset += count;
    return count;
  }
}

/** Reads a recording straight into the memory that the kernels work on. */
export class RecordingReader implements Source {
  private readonly decoder: Decoder;
  private readonly bytes: ByteReader;
  private readonly frameBytes: number;
  private bytesRead = 0;
  private ended = false;
  private watchesValues: boolean;

  constructor(
    private readonly recording: Recording,
    shape: Shape,
    private readonly workspace: Workspace,
    private readonly warn: (message: string) => void,
  ) {
    const { path, encoding, ranges } = recording;
    this.decoder = new Decoder(encoding, shape, workspace);
    this.frameBytes = frameBytesOf(recording);
    this.watchesValues = encoding.kind === 'float';
    this.bytes = attempting('read', path, () => new ByteReader(path, ranges));
  }

  read(most: number): Samples | undefined {
    if (this.ended) return undefined;
    const room = this.decoder.room(most);
    const start = this.bytesRead / this.frameBytes;
    const count = attempting('read', this.recording.path, () => this.bytes.fill(room));
    this.bytesRead += count;
    if (count < room.length) this.end();
    if (count < this.frameBytes) return undefined;
    const samples = this.decoder.decode(Math.floor(count / this.frameBytes));
    if (this.watchesValues) this.reportNonFinite(samples, start);
    return samples;
  }

  close(): void {
    this.bytes.close();
  }

  private end(): void {
    this.ended = true;
    const expected = storedBytes(this.recording);
    const warning = expected === undefined && sizeWarning(this.recording, this.bytesRead);
    if (warning) this.warn(warning);
    if (expected !== undefined && this.bytesRead < expected) {
      this.warn(`${this.recording.path} shrank by ${plural(expected - this.bytesRead, 'byte')} while it was read`);
    }
  }

  private reportNonFinite(samples: Samples, start: number): void {
    const found = firstNonFinite(samples, this.workspace);
    if (!found) return;
    this.watchesValues = false;
    const { path, format, channels } = this.recording;
    const place = `sample ${formatCount(start + found.sample)}${channels > 1 ? ` of channel ${found.channel}` : ''}`;
    this.warn(`${path} has values that are not finite, first at ${place}; it is damaged, or not ${format.value}`);
  }
}
