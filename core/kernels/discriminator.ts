import type { Samples } from '../stream/samples.js';

/** y[n] = scale·arg(x[n + 1]·x*[n]) on each channel, and 0 where either sample is 0. */
export type DiscriminatorKernel = (x: Samples, y: Samples) => void;
