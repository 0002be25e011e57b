// How tables and samples are described to the kernels in c/.
import type { Workspace } from '../../memory/workspace.js';
import type { Samples } from '../../stream/samples.js';
import type { FftPlan } from '../wasm/fft/fft-plan.js';
import { LINE_FRAMES } from '../wasm/layout/lines.js';

/** Floats in a cache line. Tables come in whole lines, so that they suit vectors of any width. */
export const LINE_FLOATS = 16;

/** A line for each point of the transform, and a spare one. */
export const batchBytes = ({ points }: FftPlan): number => 4 * LINE_FLOATS * (points + 1);

/** The point of a batch for each of `size` samples. It is filled up to whole vectors with the spare point. */
export function paddedPoints(size: number, pointOf: (sample: number) => number, workspace: Workspace): number {
  const table = workspace.ints(Math.ceil(size / LINE_FRAMES) * LINE_FRAMES).fill(-1);
  for (let n = 0; n < size; n++) table[n] = pointOf(n);
  return table.byteOffset;
}

/** The address of a sample of the first channel, and the bytes from there to the next channel. */
export function rowsOf({ data, width, stride }: Samples, sample = 0): [number, number] {
  return [data.byteOffset + 4 * width * sample, 4 * stride];
}
