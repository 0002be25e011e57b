import type { FractionalBank, FractionalSynthesizerKernel } from '../../kernels/fractional-synthesizer.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Rational } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Clock, SCHEDULE_LENGTH } from '../rates/clock.js';

export interface FractionalSynthesizerOptions extends Omit<FractionalBank, 'width'> {
  /** Output samples from one frame to the next. */
  readonly step: Rational;
  /** The index in the recording of the first frame. */
  readonly position: number;
  /** Whether to give only the real part. */
  readonly real?: boolean;
}

/** The polyphase transmitter at any rate: x[n] = Σ_k exp(j2πkn/M)·Σ_m s_k[m]·g(n − m·step). */
export class FractionalSynthesizer {
  private readonly kernel: FractionalSynthesizerKernel;
  private readonly clock: Clock;
  private readonly output: SampleBuffer;
  /** What the frames so far add to the samples that are not yet given. */
  private readonly tail: Samples;
  private position: number;

  constructor(
    private readonly options: FractionalSynthesizerOptions,
    input: Shape,
    workspace: Workspace,
  ) {
    const stream: Shape = { channels: 1, width: options.real ? 1 : 2 };
    this.kernel = workspace.kernels.fractionalSynthesizer({ ...options, width: input.width }, stream.width);
    // With time negated, the clock's floor is the first sample after a frame, and its fraction the wait for that.
    this.clock = new Clock({ step: options.step.negated(), offset: 0 }, options.filter, workspace);
    this.output = workspace.buffer(stream);
    this.tail = workspace.buffer(stream).zeros(this.kernel.window);
    this.position = options.position;
  }

  process(x: Samples): Samples {
    const { position, tail } = this;
    const origin = this.options.step.times(position).ceil();
    const count = this.options.step.times(position + x.length).ceil() - origin;
    const y = this.output.take(count + tail.length);
    tail.copyTo(y);
    y.slice(tail.length).channel(0).fill(0);
    for (let done = 0; done < x.length; done += SCHEDULE_LENGTH) {
      const frames = x.slice(done, done + SCHEDULE_LENGTH);
      this.kernel.add(frames, this.clock.times(position + done, frames.length, -origin), y, origin);
    }
    y.slice(count).copyTo(tail);
    this.position += x.length;
    return this.finished(y.slice(0, count));
  }

  /** The samples in which the filter rings out. */
  flush(): Samples {
    const { step, filter } = this.options;
    const end = step.times(this.position);
    const count = end.plus(Rational.of(filter.taps.length - 1, filter.phases)).ceil() - end.ceil();
    return this.finished(this.tail.slice(0, count));
  }

  private finished(sums: Samples): Samples {
    this.kernel.finish(sums.channel(0));
    return sums;
  }
}
