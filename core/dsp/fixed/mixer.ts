import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples } from '../../stream/samples.js';
import { phasorWords, type WordEnds } from './words.js';

export interface FixedMixerOptions {
  /** The tuning word of each output channel. */
  readonly steps: readonly number[];
  /** The index of the first sample. */
  readonly position: number;
  readonly phaseBits: number;
  readonly tableBits: number;
  readonly oscillatorBits: number;
  /** From a product's last bit to the output's. */
  readonly scale: number;
}

/** For each channel a phase accumulator, whose top bits address a table of phasors, and a complex product. */
export class FixedMixer {
  /** The tuning words, which may change between chunks. */
  steps: readonly number[];
  private readonly phases: number[];
  private readonly table: Float64Array;
  private readonly output: SampleBuffer;

  constructor(
    private readonly options: FixedMixerOptions,
    private readonly ends: WordEnds,
    workspace: Workspace,
  ) {
    const { steps, position, phaseBits, tableBits, oscillatorBits } = options;
    this.steps = steps;
    this.phases = steps.map((step) => Number(BigInt.asUintN(phaseBits, BigInt(step) * BigInt(position))));
    this.table = phasorWords(2 ** tableBits, oscillatorBits);
    this.output = workspace.buffer({ channels: steps.length, width: 2 });
  }

  process(x: Samples): Samples {
    const { table } = this;
    const { read, write } = this.ends;
    const { phaseBits, tableBits, scale } = this.options;
    const [cycle, entry] = [2 ** phaseBits, 2 ** (phaseBits - tableBits)];
    const y = this.output.take(x.length);
    let words: Float32Array;
    this.steps.forEach((step, c) => {
      if (c < x.channels) words = x.channel(c).map(read);
      const to = y.channel(c);
      let phase = this.phases[c];
      for (let n = 0; n < x.length; n++) {
        const re = words[n * x.width];
        const im = x.width === 2 ? words[2 * n + 1] : 0;
        const at = 2 * Math.floor(phase / entry);
        to[2 * n] = write(scale * (re * table[at] - im * table[at + 1]));
        to[2 * n + 1] = write(scale * (re * table[at + 1] + im * table[at]));
        phase += phase + step < cycle ? step : step - cycle;
      }
      this.phases[c] = phase;
    });
    return y;
  }
}
