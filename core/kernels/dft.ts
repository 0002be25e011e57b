import type { Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import { referenceDft } from './reference/dft.js';
import { simdDft } from './wasm/dft.js';

export interface DftOptions {
  readonly direction: 'forward' | 'inverse';
  /** The bin that each output channel carries, from 0 up to the number of input channels. */
  readonly bins: readonly number[];
}

/** Transforms across the channels of `x` at each instant, unscaled. */
export type DftKernel = (x: Samples, y: Samples) => void;

export function dftKernel(options: DftOptions, input: Shape, workspace: Workspace): DftKernel {
  return workspace.backend === 'simd' ? simdDft(options, input, workspace) : referenceDft(options, input);
}
