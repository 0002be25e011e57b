import type { Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { DelayLine } from './delay-line.js';
import { FixedFft, type FixedFftOptions } from './fft.js';
import { Multirate, type Timing } from './multirate.js';
import type { Rounder, WordEnds } from './words.js';

export interface FixedChannelizerOptions extends Timing, FixedFftOptions {
  /** As words. */
  readonly taps: Float64Array;
  /** From the last bit of a path's sum to that of its word. */
  readonly scale: number;
  /** The index of the first sample. */
  readonly position: number;
}

export interface Roundings {
  readonly paths: Rounder;
  readonly fft: Rounder;
}

/** The polyphase receiver on words: path filters, the circular shift and the transform. */
export class FixedChannelizer extends Multirate {
  private readonly lines: DelayLine[];
  private readonly fft: FixedFft;
  /** The next input's index, modulo M. */
  private origin: number;

  constructor(
    private readonly options: FixedChannelizerOptions,
    private readonly ends: WordEnds,
    private readonly roundings: Roundings,
    input: Shape,
    workspace: Workspace,
  ) {
    super(options, input, { channels: input.channels * options.bins.length, width: 2 }, workspace);
    this.lines = Array.from({ length: input.channels * input.width }, () => new DelayLine(options.taps.length));
    this.fft = new FixedFft(options, roundings.fft);
    this.origin = mod(options.position, options.size);
  }

  protected filter(x: Samples, y: Samples, wait: number): void {
    const { size, bins, decimation } = this.options;
    const { read, write } = this.ends;
    const words = new Float64Array(x.length);
    for (let c = 0; c < x.channels; c++) {
      const from = x.channel(c);
      const parts = this.lines.slice(c * x.width, (c + 1) * x.width).map((line, part) => {
        for (let n = 0; n < words.length; n++) words[n] = read(from[n * x.width + part]);
        return line.push(words);
      });
      const outputs = bins.map((_, k) => y.channel(c * bins.length + k));
      for (let m = 0; m < y.length; m++) {
        this.loadPaths(parts, wait + m * decimation);
        const sums = this.fft.transform();
        for (let i = 0; i < 2 * bins.length; i++) outputs[i >> 1][2 * m + (i & 1)] = write(sums[i]);
      }
    }
    this.origin = (this.origin + x.length) % size;
  }

  /** Puts the paths of the frame at sample `n` into the transform, shifted so that each channel's phase runs on. */
  private loadPaths(parts: readonly Float64Array[], n: number): void {
    const { taps, size, scale } = this.options;
    const { input } = this.fft;
    input.fill(0);
    parts.forEach((values, part) => {
      for (let path = 0; path < size; path++) {
        let sum = 0;
        for (let r = path; r < taps.length; r += size) sum += taps[r] * values[taps.length + n - r];
        input[2 * mod(path - this.origin - n, size) + part] = this.roundings.paths.word(scale * sum);
      }
    });
  }
}
