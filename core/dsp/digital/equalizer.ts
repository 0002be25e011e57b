import type { LoopKernels } from '../../kernels/loops.js';
import type { Workspace } from '../../memory/workspace.js';

/** Symbols from one update to the next. With no more than these, it is stable even on a constant symbol. */
export const EQUALIZER_BLOCK = 32;
/** The step times the taps. Half of this is the share that it adds to the noise: 0.1 dB. */
const STEP = 0.05;

/**
 * y[n] = x[n] + Σ w[i]·x[n + i] for 0 < |i| ≤ reach, adapted by least mean squares. The centre tap stays 1, which
 * leaves gain and phase to their own loops, and a clean signal as it is. Every x begins `reach` symbols early.
 * It serves all channels, each of which keeps its own weights.
 */
export class Equalizer {
  /** The conjugates of a block's errors, over the input's power, for `adapt`. */
  readonly errors: Float32Array;
  private readonly gradient: Float32Array;
  private readonly output: Float32Array;
  private readonly kernels: LoopKernels;

  constructor(
    readonly reach: number,
    longest: number,
    workspace: Workspace,
  ) {
    this.errors = workspace.floats(2 * EQUALIZER_BLOCK);
    this.gradient = workspace.floats(2 * (2 * reach + 4));
    this.output = workspace.floats(2 * (longest + 4));
    this.kernels = workspace.kernels.loops();
  }

  /** y from symbol `first` on, valid until the next call. */
  filter(weights: Float32Array, x: Float32Array, first: number, count: number): Float32Array {
    this.kernels.correlate(weights, x, first, count, this.output);
    return this.output;
  }

  /** w[i] += step·Σ error[n]·conj(x[n + i]), over the block from symbol `first`. */
  adapt(weights: Float32Array, x: Float32Array, first: number): void {
    const { gradient, reach } = this;
    const step = STEP / Math.max(16, 2 * reach);
    this.kernels.correlate(this.errors, x, first, 2 * reach + 1, gradient);
    for (let i = 0; i < weights.length; i += 2) {
      if (i === 2 * reach || !Number.isFinite(gradient[i] + gradient[i + 1])) continue;
      weights[i] += step * gradient[i];
      weights[i + 1] -= step * gradient[i + 1];
    }
  }

  reset(weights: Float32Array): void {
    weights.fill(0)[2 * this.reach] = 1;
  }
}
