import type { Memory } from '../memory/memory.js';
import type { Workspace } from '../memory/workspace.js';
import type { Rational } from '../stream/rational.js';
import type { Samples, Shape } from '../stream/samples.js';
import type { AllpassKernel, AllpassOptions } from './allpass.js';
import type { ArithmeticKernels } from './arithmetic.js';
import type { BackendName } from './backends.js';
import type { Bank, ChannelizerKernel } from './channelizer.js';
import type { ConvertKernels } from './convert.js';
import type { DftKernel, DftOptions } from './dft.js';
import type { DiscriminatorKernel } from './discriminator.js';
import type { FirKernel, FirOptions } from './fir.js';
import type { FractionalReceiver } from './fractional-channelizer.js';
import type { FractionalBank, FractionalSynthesizerKernel } from './fractional-synthesizer.js';
import type { LoopKernels } from './loops.js';
import type { MixerKernel } from './mixer.js';
import type { FastConvolution, OverlapSaveKernel } from './overlap-save.js';
import type { PathFilterKernel, PathFilterOptions } from './paths.js';
import type { PhasedTaps } from './phases.js';
import type { QuadratureKernels } from './quadrature.js';
import type { FractionalKernel } from './resampler.js';
import type { RotatorKernel } from './rotators.js';
import type { SynthesisBank, SynthesizerKernel } from './synthesizer.js';

/**
 * A set of kernels and the memory that they work in. One backend extends another by replacing some of its kernels,
 * as `native` does `simd`.
 */
export interface Backend {
  readonly name: BackendName;
  readonly memory: Memory;
  /** Whether its memory is the shared heap, and its heavy kernels go through the workspace's thread pool. */
  readonly canUseThreads: boolean;
  /** The kernels for one block. Their tables and scratch memory come from this workspace. */
  kernels(workspace: Workspace): Kernels;
}

/** The inner loops of the DSP classes. Most entries make a kernel for one filter; its type gives the formula. */
export interface Kernels {
  readonly arithmetic: ArithmeticKernels;
  readonly convert: ConvertKernels;
  quadrature(): QuadratureKernels;
  mixer(cycles: readonly Rational[]): MixerKernel;
  discriminator(scale: number): DiscriminatorKernel;
  loops(): LoopKernels;

  fir(options: FirOptions, width: 1 | 2): FirKernel;
  allpass(options: AllpassOptions, ports: Shape): AllpassKernel;
  /** y(t) = Σ_n x[n]·g(t − n), on each channel. */
  resampler(filter: PhasedTaps, width: 1 | 2): FractionalKernel;

  channelizer(bank: Bank): ChannelizerKernel;
  /** The channelizer with a rotator for each channel in place of the FFT. */
  rotatorBank(bank: Bank): ChannelizerKernel;
  /** y_k(t) = Σ_n x[n]·exp(−j2πkn/M)·g(t − n), for one stream x. */
  fractionalChannelizer(bank: FractionalReceiver): FractionalKernel;
  overlapSave(convolution: FastConvolution): OverlapSaveKernel;
  synthesizer(bank: SynthesisBank): SynthesizerKernel;
  /** An `outputWidth` of 1 gives the real part alone. */
  fractionalSynthesizer(bank: FractionalBank, outputWidth: 1 | 2): FractionalSynthesizerKernel;

  // The stages of a polyphase bank, each on its own.
  /** y_p[m] = x[newest + mD − p], for the D channels of y. */
  commutate(x: Samples, newest: number, y: Samples): void;
  pathFilters(options: PathFilterOptions, ports: Shape): PathFilterKernel;
  /** y_i[m] = x_((i + shift + m·step) mod M)[m], with shift and step from 0 up to M. */
  rotate(x: Samples, shift: number, step: number, y: Samples): void;
  dft(options: DftOptions, input: Shape): DftKernel;
  /** `bins` has the k of each output channel, from 0 up to M. */
  rotators(bins: readonly number[], input: Shape): RotatorKernel;
}
