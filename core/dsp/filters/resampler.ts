import type { PhasedTaps } from '../../kernels/phases.js';
import { LIMITS } from '../../limits.js';
import { SampleQueue } from '../../memory/sample-queue.js';
import type { Workspace } from '../../memory/workspace.js';
import { Rational } from '../../stream/rational.js';
import { Samples, type Shape } from '../../stream/samples.js';
import type { SeekableFilter } from '../../stream/seekable.js';
import type { Streaming } from '../per-channel.js';
import { FractionalFilter, outputsBefore } from '../rates/fractional-filter.js';
import { Fir } from './fir.js';

export interface ResamplerStage {
  /** Input samples from one output to the next. */
  readonly step: Rational;
  readonly filter: PhasedTaps;
}

export interface ResamplerOptions {
  readonly stages: readonly ResamplerStage[];
  /** The index in the recording of the first input sample. */
  readonly position: number;
}

/** A chain of stages, each y[m] = Σ_n x[n]·g(m·step − n), with m and n counted from the recording's start. */
export class Resampler {
  readonly seekable?: SeekableFilter;
  private readonly stages: Streaming[] = [];
  private readonly timing: { step: Rational; offset: number };
  /** After a decimation, the last stage can make an output before the input has reached its time. It waits here. */
  private readonly early?: SampleQueue;
  private position: number;

  constructor({ stages, position }: ResamplerOptions, input: Shape, workspace: Workspace) {
    let [step, first] = [Rational.ONE, position];
    for (const stage of stages) {
      this.stages.push(createStage(stage, first, input, workspace));
      first = outputsBefore(first, { step: stage.step, offset: 0 });
      step = step.times(stage.step);
    }
    this.timing = { step, offset: 0 };
    this.position = position;
    if (stages.length === 1) {
      this.seekable = this.stages[0].seekable;
      return;
    }
    this.early = new SampleQueue(input, workspace);
    // An output that comes before the decimation's first has seen nothing yet.
    this.early.push(Samples.zeros(input, first - outputsBefore(position, this.timing)));
  }

  process(x: Samples): Samples {
    const y = this.stages.reduce((samples, stage) => stage.process(samples), x);
    if (!this.early) return y;
    const given = outputsBefore(this.position, this.timing);
    this.position += x.length;
    this.early.push(y);
    return this.early.take(outputsBefore(this.position, this.timing) - given);
  }
}

function createStage(
  { step, filter }: ResamplerStage,
  position: number,
  input: Shape,
  workspace: Workspace,
): Streaming {
  const timing = { step, offset: 0, position };
  if (!filter.exact || step.numerator > LIMITS.rateChange) {
    const kernel = workspace.kernels.resampler(filter, input.width);
    return new FractionalFilter({ ...timing, filter }, kernel, { input, output: input }, workspace);
  }
  const { taps, phases } = filter;
  const offset = step.times(outputsBefore(position, timing)).minus(position).times(phases).toNumber();
  return new Fir({ taps, interpolation: phases, decimation: Number(step.numerator), offset }, input, workspace);
}
