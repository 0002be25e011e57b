// How strong each channel is on average, and at its loudest.
import type { Processor } from '../../core/block/processor.js';
import type { ArithmeticKernels } from '../../core/kernels/arithmetic.js';
import { toDecibels } from '../../core/measure/levels.js';
import type { Workspace } from '../../core/memory/workspace.js';
import type { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';

/** Short enough for a sensor's burst, and long enough that noise alone peaks only 2 or 3 dB above its mean. */
const WINDOW = { seconds: 0.001, fewestSamples: 64 };

export interface Level {
  /** The mean of |x|², in dB. */
  readonly power: number;
  /** The same over the strongest window. */
  readonly peak: number;
}

export class Activity {
  samples = 0;
  private readonly window: number;
  /** While the filters fill, the recording's abrupt start splatters over every channel. */
  private readonly filling: number;
  private measured = 0;
  /** Energies by channel: of all samples, of the window that is open, and of the strongest so far. */
  private readonly total: Float64Array;
  private readonly open: Float64Array;
  private readonly strongest: Float64Array;

  constructor({ rate, channels, delay }: StreamSpec) {
    this.filling = delay.times(rate).times(2).ceil();
    this.window = Math.max(WINDOW.fewestSamples, rate.times(WINDOW.seconds).round());
    [this.total, this.open, this.strongest] = [0, 1, 2].map(() => new Float64Array(channels.length));
  }

  meter(workspace: Workspace): Processor {
    const kernels = workspace.kernels.arithmetic;
    return {
      process: (x) => {
        const early = this.filling - this.samples;
        this.samples += x.length;
        if (early < 0 || early >= x.length) return this.add(x, kernels);
        this.restart();
        this.add(x.slice(early), kernels);
      },
    };
  }

  /** Only a recording that ends before the filters are full is measured from its first sample. */
  private restart(): void {
    for (const energies of [this.total, this.open, this.strongest]) energies.fill(0);
    this.measured = 0;
  }

  private add({ data, stride, width, channels, length }: Samples, kernels: ArithmeticKernels): void {
    const { window, total, open, strongest } = this;
    const firstEnd = window - (this.measured % window);
    for (let c = 0; c < channels; c++) {
      for (let from = 0, end = firstEnd; from < length; from = end, end += window) {
        const energy = kernels.energy(data, c * stride + width * from, c * stride + width * Math.min(end, length));
        total[c] += energy;
        open[c] += energy;
        strongest[c] = Math.max(strongest[c], open[c]);
        if (end <= length) open[c] = 0;
      }
    }
    this.measured += length;
  }

  /** To 0.01 dB, which hides where the chunks were cut. */
  get levels(): Level[] {
    const rounded = (power: number) => Number(toDecibels(power).toFixed(2));
    return Array.from(this.total, (energy, c) => {
      const mean = energy / Math.max(1, this.measured);
      return { power: rounded(mean), peak: rounded(Math.max(mean, this.strongest[c] / this.window)) };
    });
  }
}
