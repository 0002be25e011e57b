import { LIMITS } from '../../limits.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Rational } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Fir } from '../filters/fir.js';
import { Random } from '../random.js';
import { Delays, INTERPOLATOR_TAPS, interpolatorWindow } from './offsets.js';

/** The samples by which the differentiator is late. */
export const JITTER_DELAY = INTERPOLATOR_TAPS / 2;
/** Sources and added noise use the random streams below this one. */
const FIRST_STREAM = 2 * LIMITS.paths;

/** The slope of a windowed sinc at each whole sample. */
const differentiator = () =>
  Float64Array.from({ length: 2 * JITTER_DELAY + 1 }, (_, n) => {
    const t = n - JITTER_DELAY;
    return t === 0 ? 0 : ((-1) ** t / t) * (interpolatorWindow(t) / interpolatorWindow(0));
  });

/** y[n] = x[n] + τ[n]·x′[n], which is x(n + τ[n]) for a small τ. Each channel has its own Gaussian τ. */
export class Jitter {
  private readonly clocks: Random[];
  private readonly late: Delays;
  private readonly slopes: Fir;
  private readonly output: SampleBuffer;

  constructor(
    /** The deviation of τ, in samples. */
    public deviation: number,
    seed: number,
    input: Shape,
    workspace: Workspace,
  ) {
    this.clocks = Array.from({ length: input.channels }, (_, c) => new Random(seed, FIRST_STREAM + c));
    this.late = new Delays({ delays: this.clocks.map(() => Rational.of(JITTER_DELAY)) }, input, workspace);
    this.slopes = new Fir({ taps: differentiator(), interpolation: 1, decimation: 1, offset: 0 }, input, workspace);
    this.output = workspace.buffer(input);
  }

  process(x: Samples): Samples {
    const [late, slopes, y] = [this.late.process(x), this.slopes.process(x), this.output.take(x.length)];
    this.clocks.forEach((clock, c) => {
      const [value, slope, sampled] = [late.channel(c), slopes.channel(c), y.channel(c)];
      for (let i = 0, error = 0; i < value.length; i++) {
        if (i % x.width === 0) error = this.deviation * clock.gaussian();
        sampled[i] = value[i] + error * slope[i];
      }
    });
    return y;
  }
}
