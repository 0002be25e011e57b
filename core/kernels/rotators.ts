import type { Samples } from '../stream/samples.js';

/** y_k = Σ_i x_i·exp(j2πki/M) across the M channels of `x`, at each instant. */
export type RotatorKernel = (x: Samples, y: Samples) => void;
