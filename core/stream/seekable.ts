// What lets a stream be cut into stretches that are worked on in any order, and so on several threads.
// Inside a job of the thread pool, these methods touch samples only through its shared kernels.
import type { Samples } from './samples.js';

export interface SeekableSource {
  readonly length: number;
  /** Samples `from` up to `to`, in the memory of the job's thread. Undefined if `read` would warn of them. */
  stretch(from: number, to: number): Samples | undefined;
  /** Makes this the next sample that `read` gives. */
  seek(position: number): void;
}

/** A filter whose every output follows from the few inputs before it. */
export interface SeekableFilter {
  /** How many inputs an output reads before its newest one. */
  readonly depth: number;
  /** How many outputs the stream's first `inputs` give. */
  outputsWithin(inputs: number): number;
  /** `x` is `depth` earlier samples and then the input from `start` on. Fills `y` with the outputs that fall there. */
  fill(x: Samples, start: number, y: Samples): void;
  /** Makes this the next sample that `process` takes. Its outputs are wrong until `depth` samples have followed. */
  seek(position: number): void;
  process(x: Samples): Samples;
  /** The last `depth` samples that `process` took. */
  recent?(): Samples;
}
