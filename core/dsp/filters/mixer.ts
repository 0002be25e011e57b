import type { MixerKernel } from '../../kernels/mixer.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Rational } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import type { SeekableFilter } from '../../stream/seekable.js';

export interface MixerOptions {
  /** The shift of each output channel, in cycles a sample. */
  readonly cycles: readonly Rational[];
  /** The index of the first sample. */
  readonly position: number;
}

/** y_c[n] = x_c[n]·exp(j2π·cycles[c]·(n + position)). An input of one channel feeds every output. */
export class Mixer implements SeekableFilter {
  readonly seekable: SeekableFilter = this;
  readonly depth = 0;
  private readonly kernel: MixerKernel;
  private readonly output: SampleBuffer;
  private readonly unturned: SampleBuffer;
  private taken = 0;
  /** Cycles added to each channel's phase, which keep it continuous across a retune. */
  private offsets?: readonly Rational[];

  constructor(
    private readonly options: MixerOptions,
    _input: Shape,
    private readonly workspace: Workspace,
  ) {
    this.kernel = workspace.kernels.mixer(options.cycles);
    this.output = workspace.buffer({ channels: options.cycles.length, width: 2 });
    this.unturned = workspace.buffer({ channels: options.cycles.length, width: 2 });
  }

  /** Starts at `sample`, with the phase that `previous` has there. With no `previous`, that phase is 0. */
  continueFrom(sample: number, previous?: Mixer): this {
    const { cycles, position } = this.options;
    this.taken = sample;
    this.offsets = cycles.map((step, c) => {
      const slip = (previous?.options.cycles[c] ?? Rational.ZERO).minus(step).times(position + sample);
      return slip.plus(previous?.offsets?.[c] ?? 0).fraction();
    });
    return this;
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.fill(x, this.taken, y);
    this.taken += x.length;
    return y;
  }

  /** Phase comes from the sample count, so it neither drifts nor depends on where the chunks were cut. */
  fill(x: Samples, start: number, y: Samples): void {
    const mixed = this.offsets ? this.unturned.take(y.length) : y;
    this.kernel(x, mixed, this.options.position + start);
    this.offsets?.forEach((offset, c) => {
      const angle = 2 * Math.PI * offset.toNumber();
      this.workspace.kernels.arithmetic.complexTimesComplex(
        mixed.channel(c),
        y.channel(c),
        Math.cos(angle),
        Math.sin(angle),
      );
    });
  }

  outputsWithin(inputs: number): number {
    return inputs;
  }

  seek(position: number): void {
    this.taken = position;
  }
}
