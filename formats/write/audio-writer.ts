// A WAV file for each station, or for each of its transmissions.
import type { Processor, RunControl, RunStatus, WrittenFile } from '../../core/block/processor.js';
import { Encoder } from '../../core/dsp/codec.js';
import type { Workspace } from '../../core/memory/workspace.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { Tag } from '../../core/stream/tags.js';
import { fieldsOf } from '../tags.js';
import { wavContainer } from '../wav/container.js';
import { Batcher } from './batcher.js';
import { ENCODINGS } from './container.js';
import { ContainerWriter } from './container-writer.js';

/** Bytes that may wait for one file. */
const FILE_BUFFER = 32_768;
/** Noise and the start of a call clip a little. More than this share of a file is distortion. */
const AUDIBLE_CLIPPING = 0.1;

export interface AudioFiles {
  /** Each is one channel, or a left and a right. */
  readonly stations: readonly StreamSpec[];
  /** Whether `squelch` tags start and end the files. */
  readonly split: boolean;
  /** `start` is in seconds of the recording. */
  pathFor(station: StreamSpec, start: number): string;
}

interface Station {
  readonly spec: StreamSpec;
  readonly position: number;
  readonly tags: Tag[];
  /** Made for its first file, since most channels of a band stay silent. */
  batcher?: Batcher;
  file?: { readonly writer: ContainerWriter; readonly start: number };
}

export class AudioWriter implements Processor {
  private readonly stations: Station[];
  private readonly byKey = new Map<unknown, Station[]>();
  /** What names a station in a tag. `stereo_demod` gives channels new numbers, but keeps their frequencies. */
  private readonly key: 'channel' | 'frequency';
  private readonly encoder: Encoder;
  private readonly written: WrittenFile[] = [];

  constructor(
    private readonly files: AudioFiles,
    private readonly workspace: Workspace,
    private readonly run: RunControl,
    private readonly warn: (message: string) => void,
  ) {
    const [{ shape }] = files.stations;
    this.encoder = new Encoder(ENCODINGS.s16, shape, workspace);
    this.key = shape.channels === 1 ? 'channel' : 'frequency';
    this.stations = files.stations.map((spec, i) => ({ spec, position: i * shape.channels, tags: [] }));
    for (const station of this.stations) {
      const [{ index, frequency }] = station.spec.channels;
      const key = this.key === 'channel' ? index : frequency.toNumber();
      this.byKey.set(key, [...(this.byKey.get(key) ?? []), station]);
    }
  }

  process(x: Chunk): void {
    const { split } = this.files;
    for (const tag of x.tags.filter(({ key }) => split && key === 'squelch')) {
      for (const { tags } of this.byKey.get(fieldsOf(tag)[this.key]) ?? []) tags.push(tag);
    }
    for (const station of this.stations) {
      if (!split) this.open(station, 0);
      let from = 0;
      for (const tag of station.tags.splice(0)) {
        const to = Math.max(from, Math.min(x.length, tag.sample - x.start));
        this.write(station, x, from, to);
        from = to;
        if (fieldsOf(tag).open) this.open(station, tag.sample);
        else this.finish(station, 'complete');
      }
      this.write(station, x, from, x.length);
    }
  }

  /** A full disk shows here at the latest. */
  flush(): void {
    for (const station of this.stations) {
      if (!this.files.split) this.open(station, 0);
      station.batcher?.drain();
      station.file?.writer.finish([]);
    }
  }

  close(status: RunStatus): WrittenFile[] {
    const failures: unknown[] = [];
    for (const station of this.stations) {
      try {
        this.finish(station, status);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0 && status !== 'failed') throw failures[0];
    return this.written.sort((a, b) => (a.start ?? 0) - (b.start ?? 0) || (a.channel ?? 0) - (b.channel ?? 0));
  }

  private open(station: Station, sample: number): void {
    if (station.file) return;
    const { spec } = station;
    const start = Math.max(spec.start.toNumber(), spec.timeOf(sample));
    const container = wavContainer(this.files.pathFor(spec, start), spec, ENCODINGS.s16);
    station.file = { writer: new ContainerWriter(container, this.run, this.warn), start };
    station.batcher ??= new Batcher(spec.shape, FILE_BUFFER, this.workspace, (x) => this.encode(station, x));
    station.file.writer.begin();
  }

  private write({ file, batcher, spec, position }: Station, x: Chunk, from: number, to: number): void {
    if (file) batcher?.add(new Samples(x.data.subarray(position * x.stride + from), spec.shape, to - from, x.stride));
  }

  private encode({ file }: Station, x: Samples): void {
    if (!file) return;
    const { encoder } = this;
    const clipped = encoder.clipped;
    file.writer.write(encoder.interleaved(x));
    file.writer.clipped += encoder.clipped - clipped;
  }

  private finish(station: Station, status: RunStatus): void {
    if (!station.file) return;
    const { writer, start } = station.file;
    let ending: RunStatus = 'failed';
    try {
      try {
        station.batcher?.drain();
      } finally {
        writer.finish([]);
      }
      ending = status;
    } finally {
      station.file = undefined;
      if (ending !== 'complete' && writer.samples === 0) writer.discard();
      else {
        writer.publish(ending);
        const [{ index, frequency }] = station.spec.channels;
        this.written.push({ ...writer.written, channel: index, centerFrequency: frequency.toNumber(), start });
      }
    }
    if (writer.clipped > AUDIBLE_CLIPPING * writer.samples) this.warn(`the audio in ${writer.written.path} is clipped`);
  }
}
