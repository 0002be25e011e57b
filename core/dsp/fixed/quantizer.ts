import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';

export interface QuantizerOptions {
  readonly bits: number;
  readonly fullScale: number;
}

/** Rounds each float to the nearest two's-complement code, and holds it at the last code on either side. */
export class Quantizer {
  /** The floats that lay past the last code, over all channels. */
  clipped = 0;
  private readonly output: SampleBuffer;

  constructor(
    private readonly options: QuantizerOptions,
    input: Shape,
    workspace: Workspace,
  ) {
    this.output = workspace.buffer(input);
  }

  process(x: Samples): Samples {
    const codes = 2 ** (this.options.bits - 1);
    const step = this.options.fullScale / codes;
    const y = this.output.take(x.length);
    for (let c = 0; c < x.channels; c++) {
      const [exact, rounded] = [x.channel(c), y.channel(c)];
      for (let i = 0; i < exact.length; i++) {
        const code = Math.floor(exact[i] / step + 0.5);
        const clips = code < -codes || code >= codes;
        if (clips) this.clipped++;
        rounded[i] = step * (clips ? Math.max(-codes, Math.min(code, codes - 1)) : code);
      }
    }
    return y;
  }
}
