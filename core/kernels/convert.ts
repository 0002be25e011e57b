import type { Samples } from '../stream/samples.js';
import type { Encoding } from './encoding.js';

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
  /** Whether `decode` takes this encoding through calls that a worker thread can replay. */
  decodesInJobs(encoding: Encoding): boolean;
}
