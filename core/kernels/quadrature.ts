import type { Samples } from '../stream/samples.js';

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A real 2 × 2 matrix and an offset: I' = ii·I + iq·Q + dc.re, and Q' = qi·I + qq·Q + dc.im. */
export interface IqMap {
  readonly ii: number;
  readonly iq: number;
  readonly qi: number;
  readonly qq: number;
  readonly dc: Complex;
}

/** What it takes to find and to change the balance of I and Q. Samples are complex, and the arithmetic is float64. */
export interface QuadratureKernels {
  map(map: IqMap, x: Float32Array, y: Float32Array): void;
  mean(x: Float32Array): Complex;
  /** Frames for a transform across channels: sample m of channel n is window[n]·(x[m·hop + n] − dc). */
  frames(x: Float32Array, dc: Complex, window: Float64Array, hop: number, y: Samples): void;
  /**
   * From spectra with a bin a channel, four sums for each k up to half their size:
   * of |Z_k|², of |Z_−k|², and of the two parts of Z_k·Z_−k.
   */
  mirrors(spectra: Samples, sums: Float64Array): void;
}
