import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Rational } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';

export interface SweepOptions {
  /** Cycles a sample at the start and at the end of a sweep. */
  readonly from: Rational;
  readonly to: Rational;
  /** Samples in one sweep. */
  readonly period: number;
  readonly amplitude: number;
  /** The index of the first sample. */
  readonly position: number;
}

/** Phase and frequency are worked out in exact fractions this often, and in float64 in between. */
const SPAN = 4096;

/** A phase of from·n + (to − from)·n²/2N cycles, over and over with no jump in phase. */
export class Sweep {
  private readonly slope: Rational;
  private readonly output: SampleBuffer;
  private position: number;

  constructor(
    private readonly options: SweepOptions,
    shape: Shape,
    workspace: Workspace,
  ) {
    this.slope = options.to.minus(options.from).over(options.period);
    this.output = workspace.buffer(shape);
    this.position = options.position;
  }

  next(length: number): Samples {
    const { period, amplitude } = this.options;
    const y = this.output.take(length);
    const curve = this.slope.toNumber() / 2;
    for (let n = 0; n < length; ) {
      const within = this.position % period;
      const skipped = within % SPAN;
      const { phase, frequency } = this.at(this.position - skipped);
      const count = Math.min(length - n, SPAN - skipped, period - within);
      for (let i = skipped; i < skipped + count; i++, n++) {
        const angle = 2 * Math.PI * (phase + i * (frequency + i * curve));
        y.data[n * y.width] = amplitude * Math.cos(angle);
        if (y.width === 2) y.data[2 * n + 1] = amplitude * Math.sin(angle);
      }
      this.position += count;
    }
    return y;
  }

  /** Phase grows by the mean frequency times the samples, over the whole sweeps and over the part of one. */
  private at(position: number) {
    const { from, to, period } = this.options;
    const within = position % period;
    const frequency = from.plus(this.slope.times(within));
    const whole = from.plus(to).times(position - within);
    const phase = Rational.of(whole.plus(from.plus(frequency).times(within)), 2);
    return { phase: phase.fraction().toNumber(), frequency: frequency.toNumber() };
  }
}
