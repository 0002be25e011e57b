import type { Workspace } from '../memory/workspace.js';
import type { Samples } from '../stream/samples.js';
import { referenceFir } from './reference/fir.js';
import { simdFir } from './wasm/fir.js';

export interface FirOptions {
  readonly taps: Float64Array;
  readonly interpolation: number;
  readonly decimation: number;
  /** The time of the first output, in samples of the high rate. */
  readonly offset: number;
}

export interface FirKernel {
  /** How many samples it reads before an output's newest one. */
  readonly depth: number;
  /**
   * y[m] = Σ_r h[r]·xu[time + mD − r] on each channel, where xu[0] is sample `depth` of x.
   * `time` differs from the offset by whole multiples of U and D.
   */
  filter(x: Samples, y: Samples, time: number): void;
}

export function firKernel(options: FirOptions, width: 1 | 2, workspace: Workspace): FirKernel {
  return workspace.backend === 'simd' ? simdFir(options, width, workspace) : referenceFir(options);
}
