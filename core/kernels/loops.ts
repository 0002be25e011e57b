/** Rows of taps between two samples. A straight line from one row to the next is good to −105 dB. */
export const INTERPOLATOR_PHASES = 512;

/** The instants n + fraction + i·step, for i from `first` up to `end`. None has a negative fraction. */
export interface Instants {
  readonly fraction: number;
  readonly step: number;
  readonly first: number;
  readonly end: number;
}

/** What a loop knows at one symbol: it multiplies by re + j·im, and expects a turn of `frequency` radians. */
export interface CarrierState {
  readonly re: number;
  readonly im: number;
  readonly frequency: number;
}

/** Against unit power: a symbol weaker than this is silence. */
export const SILENT = 1e-3;
/** An error stronger than this is an impulse. */
export const IMPULSE = 2;

/** The points that a carrier loop decides among. */
export interface Decisions {
  readonly points: Float64Array;
  /** From a point to the nearest decision boundary. */
  readonly margin: number;
  /** Given if the points are a square grid, or one row of it. */
  readonly grid?: { readonly levels: number; readonly axes: 1 | 2 };
  nearest(re: number, im: number): number;
}

/** The share of an error by which a carrier loop corrects each of these. */
export interface CarrierSteps {
  readonly phase: number;
  readonly frequency: number;
  readonly gain: number;
}

export interface Track {
  /** For each symbol: the factor that sets it upright at unit power, and the loop's frequency. */
  readonly factors: Float64Array;
  readonly frequencies: Float64Array;
  /** For each symbol: its squared distance from the nearest point, with a ceiling, and the part that is phase. */
  readonly errors: Float64Array;
  readonly leads: Float64Array;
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
  /** A decision-directed loop in float64, from symbol `from` of x until just before `to`, which may be earlier. */
  trackCarrier(
    decisions: Decisions,
    steps: CarrierSteps,
    x: Float32Array,
    from: number,
    to: number,
    state: CarrierState,
    track: Track,
  ): void;
}
