// What a report keeps of one stream. None of it grows with the stream's length.
import { Frames } from '../../../core/measure/frames.js';
import { energyOf } from '../../../core/measure/levels.js';
import { hopOf, Periodogram, Spectrum, Welch } from '../../../core/measure/welch.js';
import type { Chunk } from '../../../core/stream/chunk.js';
import { Samples } from '../../../core/stream/samples.js';
import type { StreamSpec } from '../../../core/stream/spec.js';
import { Timeline } from './timeline.js';

/** Past this, a row's segments are spread out, so that the transforms cost little in a long run. */
const SEGMENTS_A_ROW = 32;
/** Longer segments cost more, so a row takes fewer. */
const LONG_SEGMENT = 2048;
const MOST_ROWS = 256;
/** In a larger bundle, each channel's spectrum is that of its excerpt alone. */
const MOST_AVERAGED = 256;
/** Values that one stream's excerpts may hold, and its levels. */
const ROOM = 2 ** 20;

export class StreamWatch {
  samples = 0;
  /** Mean power, a column for each channel. Every sample counts. */
  readonly powers: Timeline;
  /** Power spectra in the order of the DFT, channel after channel. */
  readonly spectra?: Timeline;
  private readonly skimmer: Frames;
  /** Leaves no gap, so that a short burst is not missed. */
  private readonly stretches: Frames;
  private readonly periodogram: Periodogram;
  private readonly loudest: Samples;
  private readonly loudness: { energy: number; start: number }[] = [];

  /** `size` is that of a segment, for a stream of one channel. */
  constructor(
    readonly spec: StreamSpec,
    readonly size: number,
  ) {
    const { channels } = spec.shape;
    const share = 2 ** Math.floor(Math.log2(ROOM / channels));
    if (channels > 1) this.size = Math.max(32, Math.min(256, share));
    const hop = hopOf(this.size);
    this.powers = new Timeline(channels, Math.max(2, Math.min(MOST_ROWS, share)), 1);
    const rows = 2 * Math.max(2, Math.floor(MOST_ROWS / 2 / channels));
    if (channels <= MOST_AVERAGED) this.spectra = new Timeline(channels * this.size, rows, hop);
    this.skimmer = new Frames(spec.shape, this.size, hop);
    this.stretches = new Frames(spec.shape, this.size, this.size);
    this.periodogram = new Periodogram(this.size);
    this.loudest = Samples.zeros(spec.shape, this.size);
  }

  add(x: Chunk): void {
    this.addPowers(x);
    for (const frame of this.stretches.of(x)) {
      for (let c = 0; c < frame.channels; c++) this.keepIfLouder(frame, c, this.stretches.start);
    }
    if (this.spectra) for (const frame of this.skimmer.of(x)) this.addSpectra(this.spectra, frame);
    this.samples += x.length;
  }

  /** Whether the mean spectra leave out some of the stream. */
  get isThinned(): boolean {
    return !this.spectra || this.skimmer.hop > 2 * hopOf(this.size);
  }

  /** A stretch of one channel from when it was near its loudest, and where that starts. */
  excerpt(position: number): { samples: Samples; start: number } {
    const from = this.samples < this.size ? this.stretches.rest : this.loudest;
    const samples = new Samples(from.channel(position), { channels: 1, width: from.width });
    return { samples, start: this.loudness[position]?.start ?? 0 };
  }

  /** The mean spectra of the channels at these positions. */
  meanSpectra(positions: readonly number[]): Spectrum[] {
    const { size } = this;
    const mean = this.samples < size ? undefined : this.spectra?.mean();
    return positions.map((c) =>
      mean
        ? new Spectrum(mean.subarray(c * size, (c + 1) * size), this.spec.type !== 'complex')
        : this.loudestSpectrum(c),
    );
  }

  loudestSpectrum(position: number): Spectrum {
    const { samples } = this.excerpt(position);
    const welch = new Welch(samples, this.size);
    welch.add(samples);
    return welch.spectra()[0];
  }

  private addPowers({ data, length, stride, width, channels }: Samples): void {
    const { powers, samples } = this;
    for (let at = 0; at < length; ) {
      powers.reach(samples + at);
      const count = Math.min(length - at, powers.span - ((samples + at) % powers.span));
      const sums = powers.sumsAt(samples + at, count);
      for (let c = 0, from = at * width; c < channels; c++, from += stride) {
        sums[c] += energyOf(data, from, from + count * width);
      }
      at += count;
    }
  }

  private keepIfLouder(frame: Samples, position: number, start: number): void {
    const values = frame.channel(position);
    const energy = energyOf(values, 0, values.length) || 0;
    // Only a clear rise counts, so that a steady signal is shown from its start.
    if (start > 0 && energy <= 2 * this.loudness[position].energy) return;
    this.loudness[position] = { energy, start };
    this.loudest.channel(position).set(values);
  }

  private addSpectra(spectra: Timeline, frame: Samples): void {
    const { size, skimmer } = this;
    spectra.reach(skimmer.start);
    skimmer.hop = Math.max(skimmer.hop, spectra.span / (size > LONG_SEGMENT ? SEGMENTS_A_ROW / 4 : SEGMENTS_A_ROW));
    // A segment stands for all the samples up to the next.
    const sums = spectra.sumsAt(skimmer.start, skimmer.hop);
    for (let c = 0; c < frame.channels; c++) {
      this.periodogram.addTo(sums.subarray(c * size, (c + 1) * size), frame, c, skimmer.hop);
    }
  }
}
