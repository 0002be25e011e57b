import type { PhasedTaps } from '../../kernels/phases.js';
import type { FractionalKernel } from '../../kernels/resampler.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Rational, type RationalLike } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { History } from '../history.js';
import { Clock, SCHEDULE_LENGTH } from './clock.js';

/** Output m lies at m·step + offset, in input samples from the recording's start. */
export interface Timing {
  readonly step: Rational;
  readonly offset: number;
  /** The index in the recording of the first input sample. */
  readonly position: number;
}

/** How many of the recording's outputs lie before `time`, which is also the index of the first that does not. */
export function outputsBefore(time: RationalLike, { step, offset }: Pick<Timing, 'step' | 'offset'>): number {
  return Rational.of(time).minus(offset).over(step).ceil();
}

/** Runs a kernel at times that fall between the input's samples, wherever the chunks were cut. */
export class FractionalFilter {
  private readonly clock: Clock;
  private readonly history: History;
  private readonly output: SampleBuffer;
  /** The indices in the recording of the next input and the next output. */
  private position: number;
  private next: number;

  constructor(
    private readonly options: Timing & { readonly filter: PhasedTaps },
    private readonly kernel: FractionalKernel,
    private readonly shapes: { readonly input: Shape; readonly output: Shape },
    private readonly workspace: Workspace,
  ) {
    this.clock = new Clock(options, options.filter, workspace);
    this.history = new History(shapes.input, kernel.window - 1, workspace);
    this.output = workspace.buffer(shapes.output);
    this.position = options.position;
    this.next = outputsBefore(options.position, options);
  }

  process(x: Samples): Samples {
    const { options, position, history, next: first } = this;
    const y = this.output.take(outputsBefore(position + x.length, options) - first);
    history.feed(x, (run, start) => {
      const end = outputsBefore(position + start + run.length - history.depth, options);
      while (this.next < end) {
        const count = Math.min(SCHEDULE_LENGTH, end - this.next);
        const schedule = this.clock.times(this.next, count, position + start);
        const part = y.slice(this.next - first, this.next - first + count);
        this.kernel.run(run, schedule, part, position + start - history.depth);
        this.next += count;
      }
    });
    this.position += x.length;
    return y;
  }

  /** The outputs that fall while the filter rings out. */
  flush(): Samples {
    const { taps, phases } = this.options.filter;
    const tail = Rational.of(taps.length - 1, phases);
    const count = outputsBefore(tail.plus(this.position), this.options) - this.next;
    return this.process(this.workspace.buffer(this.shapes.input).zeros(tail.ceil())).slice(0, count);
  }
}
