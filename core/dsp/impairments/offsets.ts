import { sinc, withUnitSum } from '../../design/shapes.js';
import type { ArithmeticKernels } from '../../kernels/arithmetic.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Rational } from '../../stream/rational.js';
import { Samples, type Shape } from '../../stream/samples.js';
import { Fir } from '../filters/fir.js';
import { Mixer } from '../filters/mixer.js';
import { History } from '../history.js';

/** With this window, the error is under −90 dB up to 0.44 of the sample rate. */
export const INTERPOLATOR_TAPS = 64;
const WINDOW_SHAPE = 11;
/** The whole samples by which the interpolator is late. */
export const INTERPOLATOR_DELAY = INTERPOLATOR_TAPS / 2 - 1;

/** exp(β·√(1 − u²)), at `t` samples from the centre. */
export const interpolatorWindow = (t: number): number =>
  Math.exp(WINDOW_SHAPE * Math.sqrt(1 - ((2 * t) / INTERPOLATOR_TAPS) ** 2));

/** A sinc centred `fraction` after INTERPOLATOR_DELAY, under a window that moves with it. */
export function interpolatorTaps(fraction: number): Float64Array {
  const tap = (t: number) => sinc(t) * interpolatorWindow(t);
  return withUnitSum(
    Float64Array.from({ length: INTERPOLATOR_TAPS }, (_, n) => tap(n - INTERPOLATOR_DELAY - fraction)),
  );
}

/** y_c[n] = x_c(n − delays[c]). A delay is not negative, and a fractional one is above INTERPOLATOR_DELAY. */
export class Delays {
  private readonly kernels: ArithmeticKernels;
  private readonly whole: number[];
  private readonly interpolators: (Fir | undefined)[];
  private readonly history: History;
  private readonly output: SampleBuffer;

  constructor({ delays }: { readonly delays: readonly Rational[] }, input: Shape, workspace: Workspace) {
    const one = { channels: 1, width: input.width };
    const interpolator = (fraction: number) =>
      new Fir({ taps: interpolatorTaps(fraction), interpolation: 1, decimation: 1, offset: 0 }, one, workspace);
    this.kernels = workspace.kernels.arithmetic;
    this.whole = delays.map((delay) => delay.floor() - (delay.isInteger ? 0 : INTERPOLATOR_DELAY));
    this.interpolators = delays.map((delay) =>
      delay.isInteger ? undefined : interpolator(delay.fraction().toNumber()),
    );
    const depth = this.whole.reduce((most, samples) => Math.max(most, samples), 1);
    this.history = new History(input, depth, workspace);
    this.output = workspace.buffer(input);
  }

  process(x: Samples): Samples {
    const { width } = x;
    const { depth } = this.history;
    const y = this.output.take(x.length);
    this.history.feed(x, (run, start) => {
      this.whole.forEach((samples, c) => {
        const earlier = run.channel(c).subarray((depth - samples) * width, (run.length - samples) * width);
        this.kernels.copy(earlier, y.channel(c).subarray(start * width));
      });
    });
    this.interpolators.forEach((interpolator, c) => {
      const between = interpolator?.process(new Samples(y.channel(c), { channels: 1, width }));
      if (between) this.kernels.copy(between.channel(0), y.channel(c));
    });
    return y;
  }
}

export interface RotationOptions {
  /** The index of the first sample. */
  readonly position?: number;
  /** Cycles a sample, for each channel. */
  readonly cycles: readonly Rational[];
  /** Radians at the first sample, for each channel. */
  readonly phases: readonly number[];
}

/** y_c[n] = x_c[n]·exp(j(2π·cycles[c]·n + phases[c])) */
export class Rotations {
  private readonly kernels: ArithmeticKernels;
  readonly mixer: Mixer;
  private readonly phases: readonly number[];
  private readonly output: SampleBuffer;

  constructor({ cycles, phases, position = 0 }: RotationOptions, input: Shape, workspace: Workspace) {
    this.kernels = workspace.kernels.arithmetic;
    this.mixer = new Mixer({ cycles, position }, input, workspace);
    this.phases = phases;
    this.output = workspace.buffer(input);
  }

  process(x: Samples): Samples {
    const mixed = this.mixer.process(x);
    const y = this.output.take(x.length);
    this.phases.forEach((phase, c) => {
      this.kernels.complexTimesComplex(mixed.channel(c), y.channel(c), Math.cos(phase), Math.sin(phase));
    });
    return y;
  }
}
