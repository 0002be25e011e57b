import { LANES } from '../fft/fft-plan.js';

const LINE_BYTES = 64;
/** Complex samples in a cache line. A kernel writes whole vectors, so threads must not meet inside one. */
export const LINE_FRAMES = 8;
/** The same for samples of either width. */
export const LINE_SAMPLES = 16;

/** So many bytes as an odd number of cache lines, so that rows this far apart fall in different cache sets. */
export const oddLines = (bytes: number): number => (Math.ceil(bytes / LINE_BYTES) | 1) * LINE_BYTES;

/** From one folded row to the next, with room for the wrap. */
export const rowPitch = (bytes: number): number => oddLines(bytes + LINE_BYTES);

/** A row of four frames once it is transposed, which is done in whole vectors. */
export const cellBytes = (rowBytes: number): number => LANES * rowBytes + LINE_BYTES;
