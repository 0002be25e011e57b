// What a report keeps of one stream. None of it grows with the stream's length.
import { Fourier } from '../../core/dsp/fourier.js';
import { hopOf, measuringWindow, Spectrum, Welch, windowed } from '../../core/measure/welch.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { Skimmer } from './skimmer.js';
import { Timeline } from './timeline.js';

/** Past this, a row's segments are spread out, so that the transforms cost little in a long run. */
const SEGMENTS_A_ROW = 32;
/** In a larger bundle, each channel's spectrum is that of its excerpt alone. */
const MOST_AVERAGED = 256;
/** Values that one stream's excerpts may hold, and its levels. */
const ROOM = 2 ** 20;

function energyOf(values: Float32Array, from: number, to: number): number {
  let energy = 0;
  for (let i = from; i < to; i++) energy += values[i] * values[i];
  return energy;
}

export class StreamWatch {
  samples = 0;
  /** Mean power, a column for each channel. Every sample counts. */
  readonly powers: Timeline;
  /** Power spectra in the order of the DFT, channel after channel. */
  readonly spectra?: Timeline;
  private readonly skimmer: Skimmer;
  private readonly window: Float64Array;
  private readonly fourier: Fourier;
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
    this.powers = new Timeline(channels, Math.max(2, Math.min(256, share)), 1);
    if (channels <= MOST_AVERAGED) this.spectra = new Timeline(channels * this.size, channels > 1 ? 4 : 256, hop);
    this.skimmer = new Skimmer(spec.shape, this.size, hop);
    this.window = measuringWindow(this.size);
    this.fourier = new Fourier(this.size);
    this.loudest = Samples.zeros(spec.shape, this.size);
  }

  add(x: Chunk): void {
    this.addPowers(x);
    for (const frame of this.skimmer.of(x, this.samples)) {
      const { start, hop } = this.skimmer;
      for (let c = 0; c < frame.channels; c++) this.keepIfLouder(frame, c, start);
      if (this.spectra) this.addSpectra(this.spectra, frame, start);
      this.skimmer.hop = Math.max(hop, Math.floor((this.spectra?.span ?? start) / SEGMENTS_A_ROW));
    }
    this.samples += x.length;
  }

  /** A stretch of one channel from when it was near its loudest, and where that starts. */
  excerpt(position: number): { samples: Samples; start: number } {
    const from = this.samples < this.size ? this.skimmer.rest : this.loudest;
    const samples = new Samples(from.channel(position), { channels: 1, width: from.width });
    return { samples, start: this.loudness[position]?.start ?? 0 };
  }

  /** The mean spectra of the channels at these positions. */
  meanSpectra(positions: readonly number[]): Spectrum[] {
    const { size } = this;
    const mean = this.samples < size ? undefined : this.spectra?.mean();
    return positions.map((position) => {
      if (mean)
        return new Spectrum(mean.subarray(position * size, (position + 1) * size), this.spec.type !== 'complex');
      const { samples } = this.excerpt(position);
      const welch = new Welch(samples, size);
      welch.add(samples);
      return welch.spectra()[0];
    });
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

  private addSpectra(spectra: Timeline, frame: Samples, start: number): void {
    const { size, skimmer } = this;
    // A segment stands for all the samples up to the next.
    const sums = spectra.sumsAt(start, skimmer.hop);
    for (let c = 0; c < frame.channels; c++) {
      const y = this.fourier.forward(windowed(frame, c, this.window));
      for (let k = 0; k < size; k++) sums[c * size + k] += skimmer.hop * (y[2 * k] ** 2 + y[2 * k + 1] ** 2);
    }
  }
}
