import type { Complex, QuadratureKernels } from '../../kernels/quadrature.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Dft } from '../dft.js';
import { balancing } from './imbalance.js';
import { MirrorPairs } from './mirror-pairs.js';

export const FRAME = 512;
const HOP = FRAME / 2;
/** The transform takes four frames at once. */
const FRAMES = 4;
export const BATCH = FRAMES * HOP;
/** The fit is made after each of the first this many batches, and then once in this many. */
const BATCHES_A_FIT = 16;
const RECENT_FLOATS = 2 * (BATCH + HOP);
const ZERO: Complex = { re: 0, im: 0 };

/** Its squares add to 1 where frames overlap, so every sample counts alike. */
const windowAt = (n: number) => Math.sin((Math.PI / 2) * Math.sin((Math.PI * (n + 0.5)) / FRAME) ** 2);

export interface CorrectorOptions {
  /** Samples after which the past counts 1/e as much. */
  readonly memory: number;
  readonly removeDc: boolean;
}

/** Compares each bin of a batch's windowed spectra with its mirror. All channels share one. */
class Spectra {
  private readonly window: Float64Array;
  private readonly frames: Samples;
  private readonly dft: Dft;
  private readonly sums: Float64Array;

  constructor(
    private readonly kernels: QuadratureKernels,
    workspace: Workspace,
  ) {
    const shape = { channels: FRAME, width: 2 } as const;
    const bins = Array.from({ length: FRAME }, (_, k) => k);
    this.window = workspace.doubles(FRAME);
    this.window.set(bins.map(windowAt));
    this.frames = workspace.buffer(shape).take(FRAMES);
    this.dft = new Dft({ direction: 'forward', bins }, shape, workspace);
    this.sums = workspace.doubles(4 * (FRAME / 2 + 1));
  }

  mirrorsOf(recent: Float32Array, dc: Complex): Float64Array {
    this.kernels.frames(recent, dc, this.window, HOP, this.frames);
    this.kernels.mirrors(this.dft.process(this.frames), this.sums);
    return this.sums;
  }
}

/** One channel's estimates. They change only at whole batches, so the chunk size changes nothing. */
class Balancer {
  /** w in z = s + w·s* + dc, once there has been a signal to find it from. */
  image?: Complex;
  dc = ZERO;
  private map = balancing(ZERO, ZERO);
  private pairs?: MirrorPairs;
  /** A batch, and the half frame that it shares with the next. It grows to that, since streams may be short. */
  private recent: Float32Array = new Float32Array(0);
  private filled = 0;
  private batches = 0;
  private weight = 0;

  constructor(
    private readonly options: CorrectorOptions,
    private readonly kernels: QuadratureKernels,
    private readonly spectra: Spectra,
    private readonly workspace: Workspace,
  ) {}

  process(x: Float32Array, y: Float32Array): void {
    const recent = this.roomFor(Math.min(RECENT_FLOATS, this.filled + x.length));
    for (let at = 0; at < x.length; ) {
      const piece = x.subarray(at, at + recent.length - this.filled);
      this.kernels.map(this.map, piece, y.subarray(at));
      recent.set(piece, this.filled);
      at += piece.length;
      this.filled += piece.length;
      if (this.filled < RECENT_FLOATS) return;
      this.learn();
      recent.copyWithin(0, 2 * BATCH);
      this.filled = 2 * HOP;
    }
  }

  private roomFor(floats: number): Float32Array {
    const { recent: old, workspace } = this;
    if (floats <= old.length) return old;
    this.recent = workspace.floats(Math.min(RECENT_FLOATS, 2 * floats));
    this.recent.set(old);
    workspace.free(old);
    return this.recent;
  }

  private learn(): void {
    const { recent, dc, options } = this;
    const { re, im } = this.kernels.mean(recent.subarray(0, 2 * BATCH));
    // One bad sample must not spoil all that follow it.
    if (!Number.isFinite(re + im)) return;
    const keep = Math.exp(-BATCH / options.memory);
    this.weight = keep * this.weight + 1;
    this.dc = { re: dc.re + (re - dc.re) / this.weight, im: dc.im + (im - dc.im) / this.weight };
    this.pairs ??= new MirrorPairs(FRAME);
    this.pairs.add(this.spectra.mirrorsOf(recent, this.dc), FRAMES, keep);
    this.batches++;
    if (this.batches < BATCHES_A_FIT || this.batches % BATCHES_A_FIT === 0)
      this.image = this.pairs.image() ?? this.image;
    this.map = balancing(this.image ?? ZERO, options.removeDc ? this.dc : ZERO);
  }
}

/** Finds and removes each channel's I/Q imbalance and DC offset, knowing nothing of the signal. */
export class IqCorrector {
  readonly channels: readonly Balancer[];
  private readonly output: SampleBuffer;

  constructor(options: CorrectorOptions, input: Shape, workspace: Workspace) {
    const kernels = workspace.kernels.quadrature();
    const spectra = new Spectra(kernels, workspace);
    this.channels = Array.from({ length: input.channels }, () => new Balancer(options, kernels, spectra, workspace));
    this.output = workspace.buffer(input);
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    for (const [c, balancer] of this.channels.entries()) balancer.process(x.channel(c), y.channel(c));
    return y;
  }
}
