import type { Samples } from '../stream/samples.js';

/**
 * y_c[n] = x_c[n]·exp(j2π·cycles[c]·(position + n)).
 * An `x` of one channel feeds them all.
 */
export type MixerKernel = (x: Samples, y: Samples, position: number) => void;
