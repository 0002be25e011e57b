import { GROUP_BLOCKS, type OverlapSaveKernel } from '../../kernels/overlap-save.js';
import { Fourier } from '../../kernels/reference/fourier.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import { Samples, type Shape } from '../../stream/samples.js';
import { History } from '../history.js';
import type { BlockLayout } from './block-layout.js';
import type { ChannelizerOptions } from './channelizer.js';

export interface OverlapSaveOptions extends ChannelizerOptions {
  readonly layout: BlockLayout;
  /** The index in the recording of the first sample. */
  readonly position: number;
  /** Whether L − 1 zeros follow the input. */
  readonly flush: boolean;
}

/** The samples that the blocks of one group cover. */
export function groupSpan({ size, frames }: BlockLayout, decimation: number): number {
  return size + (GROUP_BLOCKS - 1) * frames * decimation;
}

/**
 * What `Channelizer` gives, by fast convolution. With x[n] at point n mod N of a block,
 * y_k[n] = Σ_f X[f + kN/M]·H[f]·exp(j2πfn/N) / N, so that moving the spectrum is the whole mixer, phase included.
 */
export class OverlapSave {
  private readonly history: History;
  private readonly output: SampleBuffer;
  /** Samples from one group of blocks to the next. */
  private readonly stride: number;
  /** The sample of this stream on which the next group ends. */
  private next: number;
  /** Frames of the first block that come before this stream's first. */
  private early: number;
  private taken = 0;
  private given = 0;

  constructor(
    private readonly options: OverlapSaveOptions,
    private readonly input: Shape,
    private readonly workspace: Workspace,
    private readonly kernel = overlapSaveKernel(options, input, workspace),
  ) {
    const { layout, decimation, offset, position, bins } = options;
    this.history = new History(input, groupSpan(layout, decimation) - 1, workspace);
    this.output = workspace.buffer({ channels: bins.length, width: 2 });
    this.stride = GROUP_BLOCKS * layout.frames * decimation;
    // Rounding depends on where a block lies, so blocks are counted from the recording's start and not the stream's.
    this.early = Math.floor((position + offset) / decimation) % layout.frames;
    this.next = offset + this.stride - (this.early + 1) * decimation;
  }

  process(x: Samples): Samples {
    const { layout, position } = this.options;
    const frames = GROUP_BLOCKS * layout.frames;
    const y = this.output.take(frames * this.groupsBefore(this.taken + x.length));
    let done = 0;
    this.history.feed(x, (run, start) => {
      const first = this.taken + start - this.history.depth;
      const groups = this.groupsBefore(first + run.length);
      if (groups === 0) return;
      const oldest = this.next - this.history.depth;
      this.kernel(
        run.slice(oldest - first),
        mod(position + oldest, layout.size),
        y.slice(done, done + groups * frames),
      );
      done += groups * frames;
      this.next += groups * this.stride;
    });
    this.taken += x.length;
    if (y.length === 0) return y;
    const kept = y.slice(this.early);
    this.early = 0;
    this.given += kept.length;
    return kept;
  }

  /** The frames of the unfinished blocks, which zeros complete. */
  flush(): Samples {
    const { decimation, offset, taps, flush } = this.options;
    const end = this.taken + (flush ? taps.length - 1 : 0);
    const owed = Math.ceil((end - offset) / decimation) - this.given;
    if (owed <= 0) return this.output.take(0);
    const last = offset + (this.given + owed - 1) * decimation;
    const zeros = this.next + this.groupsBefore(last) * this.stride + 1 - this.taken;
    const padding = this.workspace.floats(zeros * this.input.width);
    const y = this.process(new Samples(padding, { channels: 1, width: this.input.width }));
    this.workspace.free(padding);
    return y.slice(0, owed);
  }

  private groupsBefore(sample: number): number {
    return Math.max(0, Math.ceil((sample - this.next) / this.stride));
  }
}

/** It keeps no samples, so the channels of a bundle can share one. */
export function overlapSaveKernel(options: OverlapSaveOptions, input: Shape, workspace: Workspace): OverlapSaveKernel {
  const { layout, paths, decimation, offset, position, bins, taps } = options;
  const response = responseOf(taps, layout.size, (position + offset) % layout.fold);
  const shifts = bins.map((k) => (k * layout.size) / paths);
  return workspace.kernels.overlapSave({ ...layout, decimation, response, shifts, width: input.width });
}

/** H[f]·exp(j2πf·advance/N) / N. Folding keeps the outputs at multiples of F; the advance brings the frames there. */
function responseOf(taps: Float64Array, size: number, advance: number): Float64Array {
  const circle = new Float64Array(2 * size);
  for (let r = 0; r < taps.length; r++) circle[2 * mod(r - advance, size)] = taps[r] / size;
  return new Fourier(size).forward(circle);
}
