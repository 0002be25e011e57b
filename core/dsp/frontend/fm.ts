import type { SampleBuffer, Workspace } from '../../kernels/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';

export interface FmOptions {
  /** The cycles a sample that stand for 1. */
  readonly deviation: number;
}

/** y[n] = exp(j2π·deviation·(x[0] + … + x[n])) */
export class FmModulator {
  /** In cycles, kept within ±1/2 so that it loses no precision in a long run. */
  private readonly phases: Float64Array;
  private readonly output: SampleBuffer;

  constructor(
    private readonly options: FmOptions,
    { channels }: Shape,
    workspace: Workspace,
  ) {
    this.phases = new Float64Array(channels);
    this.output = workspace.buffer({ channels, width: 2 });
  }

  process(x: Samples): Samples {
    const { deviation } = this.options;
    const y = this.output.take(x.length);
    for (let c = 0; c < x.channels; c++) {
      const [message, carrier] = [x.channel(c), y.channel(c)];
      let phase = this.phases[c];
      for (let n = 0; n < message.length; n++) {
        const next = phase + deviation * message[n];
        carrier[2 * n] = Math.cos(2 * Math.PI * next);
        carrier[2 * n + 1] = Math.sin(2 * Math.PI * next);
        // One bad sample must not spoil all that follow it.
        if (Number.isFinite(next)) phase = next - Math.floor(next + 0.5);
      }
      this.phases[c] = phase;
    }
    return y;
  }
}

/** y[n] = arg(x[n]·x*[n − 1])/(2π·deviation), and 0 where either sample is 0. */
export class FmDemodulator {
  private readonly previous: Float32Array;
  private readonly output: SampleBuffer;

  constructor(
    private readonly options: FmOptions,
    { channels }: Shape,
    workspace: Workspace,
  ) {
    this.previous = new Float32Array(2 * channels);
    this.output = workspace.buffer({ channels, width: 1 });
  }

  process(x: Samples): Samples {
    const scale = 1 / (2 * Math.PI * this.options.deviation);
    const y = this.output.take(x.length);
    for (let c = 0; c < x.channels; c++) {
      const [carrier, message] = [x.channel(c), y.channel(c)];
      let lastRe = this.previous[2 * c];
      let lastIm = this.previous[2 * c + 1];
      for (let n = 0; n < message.length; n++) {
        const re = carrier[2 * n];
        const im = carrier[2 * n + 1];
        // Adding 0 turns −0 into 0, whose angle would be π.
        message[n] = scale * Math.atan2(im * lastRe - re * lastIm, re * lastRe + im * lastIm + 0);
        lastRe = re;
        lastIm = im;
      }
      this.previous[2 * c] = lastRe;
      this.previous[2 * c + 1] = lastIm;
    }
    return y;
  }
}
