import type { Samples } from '../stream/samples.js';

/** Each works on the floats of one channel, unless it takes `Samples`. */
export interface ArithmeticKernels {
  copy(x: Float32Array, y: Float32Array): void;
  /** Every channel of `x` to the start of that of `y`, whose next SPARE_SAMPLES may be written over. */
  copyChannels(x: Samples, y: Samples): void;
  realPart(x: Float32Array, y: Float32Array): void;
  scale(x: Float32Array, y: Float32Array, gain: number): void;
  realTimesComplex(x: Float32Array, y: Float32Array, re: number, im: number): void;
  complexTimesComplex(x: Float32Array, y: Float32Array, re: number, im: number): void;
  /** `y` may be `a`. */
  add(a: Float32Array, b: Float32Array, y: Float32Array): void;
  /** Adds all the channels of `x`. */
  sum(x: Samples, y: Float32Array): void;
  /** The sum of the squares of x[from] up to x[to], in float64. */
  energy(x: Float32Array, from: number, to: number): number;
}
