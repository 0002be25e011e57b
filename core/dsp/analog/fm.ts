import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Framer } from '../framer.js';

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
    previous?: FmModulator,
  ) {
    this.phases = previous?.phases ?? new Float64Array(channels);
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
  readonly seekable: Framer;

  constructor({ deviation }: FmOptions, input: Shape, workspace: Workspace) {
    const kernel = workspace.kernels.discriminator(1 / (2 * Math.PI * deviation));
    this.seekable = new Framer(
      { window: 2, hop: 1, offset: 0 },
      (x, newest, y) => kernel(x.slice(newest - 1), y),
      { input, output: { channels: input.channels, width: 1 } },
      workspace,
    );
  }

  process(x: Samples): Samples {
    return this.seekable.process(x);
  }
}
