import type { RotatorKernel } from '../../kernels/rotators.js';
import { cheapestMethod } from '../../kernels/wasm/fft/fft-method.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';

/** What a rotator spends on each float of a frame, in the units of the FFT's own cost. */
const FLOAT_COST = 6;
/** A smaller FFT is so few butterflies that a rotator is no faster. */
const FEWEST_PATHS = 10;

/** Whether rotators for so many channels take less time than the FFT, which takes real samples in pairs. */
export function rotatorsAreFaster(paths: number, channels: number, width: number): boolean {
  const size = width === 1 && paths % 2 === 0 ? paths / 2 : paths;
  return paths >= FEWEST_PATHS && FLOAT_COST * channels * paths * width < cheapestMethod(size).cost;
}

/** y_k = Σ_i x_i·exp(j2πki/M) across a bundle's M channels, for each k of `bins`. */
export class Rotators {
  private readonly kernel: RotatorKernel;
  private readonly output: SampleBuffer;

  constructor(bins: readonly number[], input: Shape, workspace: Workspace) {
    this.kernel = workspace.kernels.rotators(bins, input);
    this.output = workspace.buffer({ channels: bins.length, width: 2 });
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernel(x, y);
    return y;
  }
}
