import type { CarrierState, LoopKernels, Track } from '../../kernels/loops.js';
import type { Workspace } from '../../memory/workspace.js';
import type { Constellation } from './constellation.js';

const DAMPING = Math.SQRT1_2;
const LEAST_GAIN_STEP = 0.004;

/** One run of a decision-directed loop for phase and gain over a window of symbols. */
export class CarrierTrack implements Track {
  /** The noise bandwidth over the symbol rate. */
  bandwidth = 0;
  readonly factors: Float64Array;
  readonly frequencies: Float64Array;
  readonly errors: Float64Array;
  readonly leads: Float64Array;
  private readonly kernels: LoopKernels;

  constructor(
    private readonly constellation: Constellation,
    longest: number,
    workspace: Workspace,
  ) {
    this.factors = workspace.doubles(2 * longest);
    [this.frequencies, this.errors, this.leads] = [0, 1, 2].map(() => workspace.doubles(longest));
    this.kernels = workspace.kernels.loops();
  }

  stateAt(n: number): CarrierState {
    return { re: this.factors[2 * n], im: this.factors[2 * n + 1], frequency: this.frequencies[n] };
  }

  meanError(from: number, to: number): number {
    let sum = 0;
    for (let n = from; n < to; n++) sum += this.errors[n];
    return sum / (to - from);
  }

  /** Runs from symbol `from` of x until just before `to`, which is backwards in time if that is earlier. */
  run(x: Float32Array, from: number, to: number, state: CarrierState): void {
    const { constellation, bandwidth } = this;
    const natural = (2 * bandwidth) / (DAMPING + 1 / (4 * DAMPING));
    const steps = {
      phase: 2 * DAMPING * natural,
      frequency: natural * natural,
      gain: Math.max(LEAST_GAIN_STEP, bandwidth),
    };
    this.kernels.trackCarrier(constellation, steps, x, from, to, state, this);
  }
}
