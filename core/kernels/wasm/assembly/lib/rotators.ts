// Single bins of a transform, each as one sum of products, for four frames at once.
import { add, mul } from './lanes';
import { putSamples } from './write';

/** The bytes of cells that are summed before they join the total, which bounds the rounding of a long sum. */
const STRETCH: u32 = 4096;

/**
 * `cells` has a vector for each float of a frame, `size` bytes in all and a multiple of 32. For each channel in turn,
 * `weights` has a complex number for each of those floats. Four samples go to each channel of `y`, scaled by `gain`.
 */
export function rotateCells(
  y: usize,
  stride: u32,
  channels: u32,
  cells: usize,
  size: u32,
  weights: usize,
  gain: f32,
): void {
  const end = cells + size;
  for (; channels > 0; channels--, y += stride) {
    let re = f32x4.splat(0);
    let im = re;
    let cell = cells;
    do {
      let re0 = f32x4.splat(0);
      let re1 = re0;
      let im0 = re0;
      let im1 = re0;
      const stop = min(end, cell + STRETCH);
      do {
        const first = v128.load(cell);
        const second = v128.load(cell, 16);
        re0 = add(re0, mul(first, v128.load32_splat(weights)));
        im0 = add(im0, mul(first, v128.load32_splat(weights, 4)));
        re1 = add(re1, mul(second, v128.load32_splat(weights, 8)));
        im1 = add(im1, mul(second, v128.load32_splat(weights, 12)));
        weights += 16;
        cell += 32;
      } while (cell < stop);
      re = add(re, add(re0, re1));
      im = add(im, add(im0, im1));
    } while (cell < end);
    inline.always(putSamples(y, re, im, gain));
  }
}
