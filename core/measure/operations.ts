// Work as section VII of the paper counts it: a real multiply with its add is one operation.

/** Real taps on a real sample cost one each, and on a complex sample two. */
export const filterOperations = (taps: number, width: number): number => taps * width;

/** A complex product is four; with a real factor, two. */
export const mixerOperations = (width: number): number => 2 * width;

/** The paper's upper bound, 2·N·log2 N. */
export const fftOperations = (size: number): number => 2 * size * Math.log2(size);

/** One product with a phasor for each path of each channel. */
export const rotatorOperations = (paths: number, channels: number, width: number): number =>
  paths * channels * mixerOperations(width);
