import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples } from '../../stream/samples.js';
import type { Streaming } from '../per-channel.js';

/** y = a + j·b, where a and b are the input through the real and the imaginary parts of the taps. */
export class ComplexFir implements Streaming {
  private readonly output: SampleBuffer;

  constructor(
    readonly parts: readonly Required<Pick<Streaming, 'process' | 'flush'>>[],
    channels: number,
    workspace: Workspace,
  ) {
    this.output = workspace.buffer({ channels, width: 2 });
  }

  process(x: Samples): Samples {
    return this.sum(this.parts.map((part) => part.process(x)));
  }

  flush(): Samples {
    return this.sum(this.parts.map((part) => part.flush()));
  }

  private sum([first, second]: Samples[]): Samples {
    const output = this.output.take(first.length);
    for (let c = 0; c < output.channels; c++) {
      const [a, b, y] = [first.channel(c), second.channel(c), output.channel(c)];
      for (let m = 0; m < output.length; m++) {
        y[2 * m] = first.width === 2 ? a[2 * m] - b[2 * m + 1] : a[m];
        y[2 * m + 1] = first.width === 2 ? a[2 * m + 1] + b[2 * m] : b[m];
      }
    }
    return output;
  }
}
