import type { Workspace } from '../memory/workspace.js';
import type { Samples } from '../stream/samples.js';
import type { Encoding } from './encoding.js';
import { referenceConvert } from './reference/convert.js';
import { simdConvert } from './wasm/convert.js';

export interface ConvertKernels {
  /** Fills `values` from the start of `bytes`. */
  decode(encoding: Encoding, bytes: Uint8Array, values: Float32Array): void;
  /** Rounds to the nearest code, ties to even, and returns how many values were clipped. NaN is clipped to 0. */
  encode(encoding: Encoding, values: Float32Array, bytes: Uint8Array): number;
  /** Deals out `frames`, which hold one sample of each channel in turn. */
  deinterleave(frames: Float32Array, y: Samples): void;
  interleave(x: Samples, frames: Float32Array): void;
  /** The index of the first value that is NaN or infinite, or −1. */
  firstNonFinite(values: Float32Array): number;
  /** True if work that the readers of x want anyway has shown it to be finite. */
  showsFinite?(x: Samples): boolean;
}

export function convertKernels(workspace: Workspace): ConvertKernels {
  return workspace.backend === 'simd' ? simdConvert(workspace) : referenceConvert;
}
