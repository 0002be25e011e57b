import type { Workspace } from '../../memory/workspace.js';
import type { FastConvolution, OverlapSaveKernel } from '../overlap-save.js';
import { kernels } from './compiled/overlap-save.js';
import { LANES, planFft } from './fft/fft-plan.js';
import { pointTable } from './fft/point-table.js';
import { convolutionScales } from './headroom.js';
import { recordTable, wordTable } from './layout/tables.js';

/** One complex point of four blocks. */
const CELL_BYTES = 8 * LANES;
const WORD = { integers: 1, floats: 0 };

export function simdOverlapSave(convolution: FastConvolution, workspace: Workspace): OverlapSaveKernel {
  const { size, fold, frames, decimation, shifts, width } = convolution;
  const bins = size / fold;
  const [large, small] = [planFft(size, workspace), planFft(bins, workspace)];
  const hop = frames * decimation;
  const together = Math.min(shifts.length, small.batchFrames / LANES);
  const [scale, responseScale] = convolutionScales(convolution.response, size);
  const words = [
    width,
    size,
    fold,
    bins,
    frames,
    hop,
    (decimation / fold) % bins,
    large.address,
    recordTable(size, WORD, (i) => [large.placeOf(Math.floor(i / fold) + (i % fold) * bins)], workspace),
    responseRows(convolution, responseScale, workspace),
    shifts.length,
    recordTable(
      shifts.length,
      { integers: 2, floats: 0 },
      (c) => [shifts[c] % bins, Math.floor(shifts[c] / bins)],
      workspace,
    ),
    together,
    small.address,
    recordTable(bins, WORD, (point) => [small.placeOf(-point)], workspace),
    pointTable(size, workspace, large.pointOf),
    pointTable(bins, workspace, small.pointOf),
  ];
  const address = wordTable(words, workspace);
  const batchBytes = Math.max(
    large.batchBytes / (large.batchFrames / LANES),
    (together * small.batchBytes) / (small.batchFrames / LANES),
  );
  const scratch = workspace.scratch(size * CELL_BYTES + batchBytes);
  const { pool } = workspace;
  const { convolve } = pool.kernels(kernels);
  const operations = LANES * size * (2 * Math.log2(size) + 4 * shifts.length);
  const gain = 1 / (scale * responseScale);
  return (x, time, y) => {
    const groups = y.length / (LANES * frames);
    pool.split(groups, 1, groups * operations, (from, to, thread) => {
      const start = from * LANES * hop;
      const point = Math.floor((time + start + size - 1 - hop + decimation) / fold) % bins;
      const source = x.data.byteOffset + 4 * width * start;
      const target = y.data.byteOffset + 8 * from * LANES * frames;
      convolve(
        address,
        source,
        to - from,
        (time + start) % size,
        point,
        target,
        4 * y.stride,
        scratch(thread),
        scale,
        gain,
      );
    });
  };
}

/** Row p holds the bins that fold onto p, twice over, so that a channel can start anywhere in it. */
function responseRows({ size, fold, response }: FastConvolution, scale: number, workspace: Workspace): number {
  const rows = workspace.floats(4 * size);
  const bins = size / fold;
  for (let p = 0, at = 0; p < bins; p++) {
    for (let q = 0; q < 2 * fold; q++) {
      const f = p + (q % fold) * bins;
      rows[at++] = scale * response[2 * f];
      rows[at++] = scale * response[2 * f + 1];
    }
  }
  return rows.byteOffset;
}
