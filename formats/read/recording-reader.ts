import type { RunControl, Source } from '../../core/block/processor.js';
import { Decoder } from '../../core/dsp/codec.js';
import type { ByteSource } from '../../core/host.js';
import type { Workspace } from '../../core/memory/workspace.js';
import { Rational } from '../../core/stream/rational.js';
import type { Samples } from '../../core/stream/samples.js';
import type { SeekableSource } from '../../core/stream/seekable.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { TimedTag } from '../../core/stream/tags.js';
import { formatCount, plural } from '../../core/values/words.js';
import { frameBytesOf } from '../raw.js';
import { tagsWithin } from '../tags.js';
import { framesOf } from './cursor.js';
import { FileBytes } from './file-bytes.js';
import { rawSamplesInPipe } from './recognise.js';
import { type Recording, sizeWarning, tagsOf } from './recording.js';

/** The part of a recording to read. */
export interface Excerpt {
  readonly recording: Recording;
  readonly spec: StreamSpec;
  readonly start: number;
  /** Absent for a pipe that is read until it ends. */
  readonly samples?: number;
}

/** Reads a recording straight into the memory that the kernels work on. */
export class RecordingReader implements Source {
  readonly seekable?: SeekableSource;
  private readonly decoder: () => Decoder;
  private readonly bytes: ByteSource;
  private readonly frameBytes: number;
  /** Still to come, the next one last. */
  private readonly tags: TimedTag[];
  private bytesRead = 0;
  private watchesValues: boolean;

  constructor(
    private readonly excerpt: Excerpt,
    workspace: Workspace,
    run: RunControl,
    private readonly warn: (message: string) => void,
  ) {
    const { recording, spec, start, samples } = excerpt;
    const { input, encoding, ranges } = recording;
    this.decoder = workspace.perThread(() => new Decoder(encoding, spec.shape, workspace));
    this.frameBytes = frameBytesOf(recording);
    this.watchesValues = encoding.kind === 'float';
    const end = samples === undefined ? undefined : Rational.of(start + samples, spec.rate);
    this.tags = tagsWithin(tagsOf(recording), spec.start, end).reverse();
    const skip = start * this.frameBytes;
    this.bytes = ranges ? new FileBytes(input.open(workspace), ranges, skip) : this.openPipe(skip, run);
    if (this.bytes instanceof FileBytes && !input.isSequential && samples !== undefined && this.decoder().shareable) {
      this.seekable = this.seekableIn(this.bytes, samples);
    }
  }

  private get position(): number {
    return Math.floor(this.bytesRead / this.frameBytes);
  }

  read(most: number): Samples | 'waiting' | undefined {
    const { start, samples = Number.POSITIVE_INFINITY } = this.excerpt;
    const { position } = this;
    if (position >= samples) return undefined;
    const room = this.decoder().room(Math.min(most, samples - position));
    const count = this.bytes.read(room);
    if (count === 'waiting') return count;
    this.bytesRead += count;
    if (count < this.frameBytes) {
      this.reportEnd();
      return undefined;
    }
    const decoded = this.decoder().decode(Math.floor(count / this.frameBytes));
    if (this.watchesValues) this.reportNonFinite(decoded.length, start + position);
    return decoded;
  }

  takeTags(): TimedTag[] {
    const { tags } = this;
    const due: TimedTag[] = [];
    const isDue = ({ time }: TimedTag) => time.times(this.excerpt.spec.rate).compare(this.position) < 0;
    while (tags.length > 0 && isDue(tags[tags.length - 1])) due.push(...tags.splice(-1));
    return due;
  }

  /** Goes back to the start of the excerpt, if it lies in a file. */
  rewind(): void {
    if (!(this.bytes instanceof FileBytes)) return;
    this.bytes.seek(this.excerpt.start * this.frameBytes);
    this.bytesRead = 0;
  }

  close(): void {
    this.bytes.close();
  }

  private openPipe(skip: number, run: RunControl): ByteSource {
    const { input, name, extract = rawSamplesInPipe } = this.excerpt.recording;
    const warn = (warning: string) => this.warn(`${name} ${warning}`);
    const { cursor, close } = input.stream(run.wake, warn);
    return framesOf(extract(cursor, warn), this.frameBytes, skip, close);
  }

  private seekableIn(file: FileBytes, length: number): SeekableSource {
    const { start } = this.excerpt;
    return {
      length,
      stretch: (from, to) => {
        const decoder = this.decoder();
        const room = decoder.room(to - from);
        file.seek((start + from) * this.frameBytes);
        if (file.read(room) < room.length) return undefined;
        const decoded = decoder.decode(to - from);
        return this.watchesValues && decoder.firstNonFinite(to - from) ? undefined : decoded;
      },
      seek: (position) => {
        file.seek((start + position) * this.frameBytes);
        this.bytesRead = position * this.frameBytes;
      },
    };
  }

  private reportEnd(): void {
    const { recording, samples = 0, start } = this.excerpt;
    const { name, ranges, announced = 0 } = recording;
    const lacking = announced - start * this.frameBytes - this.bytesRead;
    const warning = ranges
      ? `${name} shrank by ${plural(samples * this.frameBytes - this.bytesRead, 'byte')} while it was read`
      : lacking > 0
        ? `${name} is cut off: it ended ${plural(lacking, 'byte')} before its header said`
        : sizeWarning(recording, this.bytesRead);
    if (warning) this.warn(warning);
  }

  private reportNonFinite(frames: number, start: number): void {
    const found = this.decoder().firstNonFinite(frames);
    if (!found) return;
    this.watchesValues = false;
    const { name, format, channels } = this.excerpt.recording;
    const channel = channels > 1 ? ` of channel ${found.channel}` : '';
    const place = `sample ${formatCount(start + found.sample)}${channel}`;
    this.warn(`${name} has values that are not finite, first at ${place}; it is damaged, or not ${format.value}`);
  }
}
