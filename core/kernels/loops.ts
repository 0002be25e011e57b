/** Rows of taps between two samples. A straight line from one row to the next is good to −105 dB. */
export const INTERPOLATOR_PHASES = 512;

/** The instants n + fraction + i·step, for i from `first` up to `end`. None has a negative fraction. */
export interface Instants {
  readonly fraction: number;
  readonly step: number;
  readonly first: number;
  readonly end: number;
}

/**
 * The filters inside the timing and carrier loops, on one complex channel. A loop feeds its rounding back into its
 * decisions, so every backend rounds these sums alike: in float32, in the same order.
 */
export interface LoopKernels {
  /**
   * Fills `y` with x at the instants. `rows` has INTERPOLATOR_PHASES + 1 rows of `taps`, a multiple of 4; an instant
   * from n up to n + 1 reads the samples from n on.
   */
  interpolate(rows: Float32Array, taps: number, x: Float32Array, n: number, at: Instants, y: Float32Array): void;
  /** y[i] = Σ_r c[r]·x[n + i + r] for i below `count`, which may be rounded up to a multiple of 4. */
  correlate(c: Float32Array, x: Float32Array, n: number, count: number, y: Float32Array): void;
}
