import type { AnalyzerKernel } from '../kernels/analyzer.js';
import { type RotatorKernel, rotatorBankKernel, rotatorKernel } from '../kernels/rotators.js';
import { cheapestMethod } from '../kernels/simd/fft-method.js';
import type { SampleBuffer, Workspace } from '../kernels/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import type { AnalyzerOptions } from './analyzer.js';
import { Framer } from './framer.js';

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
    this.kernel = rotatorKernel(bins, input, workspace);
    this.output = workspace.buffer({ channels: bins.length, width: 2 });
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernel(x, y);
    return y;
  }
}

/** What `Analyzer` gives, with a rotator for each channel in place of the FFT. */
export class RotatorBank {
  private readonly framer: Framer;
  private readonly kernel: AnalyzerKernel;
  private frames = 0;

  constructor(
    private readonly options: AnalyzerOptions,
    private readonly input: Shape,
    private readonly workspace: Workspace,
  ) {
    const { paths, decimation: hop, offset, taps, bins } = options;
    const window = Math.ceil(taps.length / paths) * paths;
    this.framer = new Framer({ window, hop, offset }, input, { channels: bins.length, width: 2 }, workspace);
    this.kernel = rotatorBankKernel({ ...options, window, width: input.width }, workspace);
  }

  process(x: Samples): Samples {
    const { paths, decimation, offset, position = 0 } = this.options;
    return this.framer.process(x, (run, newest, y) => {
      this.kernel(run, newest, (position + this.frames * decimation + offset) % paths, y);
      this.frames += y.length;
    });
  }

  flush(): Samples {
    return this.process(this.workspace.buffer(this.input).zeros(this.options.taps.length - 1));
  }
}
