import type { Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { Shape } from '../../stream/samples.js';
import type { Bank, ChannelizerKernel } from '../channelizer.js';
import type { RotatorKernel } from '../rotators.js';
import { slidingFoldModule } from './codegen/sliding-fold.js';
import { framesApart } from './codegen/sliding-sums.js';
import { kernels } from './compiled/rotators.js';
import { LANES, phasor } from './fft/fft-plan.js';
import { pointTable } from './fft/point-table.js';
import { scaleFor, transformScale } from './headroom.js';
import { cellBytes, LINE_FRAMES, rowPitch } from './layout/lines.js';
import { wordTable } from './layout/tables.js';
import { tapStrips } from './layout/tap-strips.js';

/** exp(j2πki/M) for each float of each point i, as assembly/lib/rotators.ts reads them. */
export function rotatorWeights(bins: readonly number[], { channels, width }: Shape, workspace: Workspace): number {
  const floats = 2 * Math.ceil((channels * width) / 2);
  const weights = workspace.floats(2 * floats * bins.length);
  bins.forEach((k, c) => {
    for (let i = 0; i < channels; i++) {
      const [cosine, sine] = phasor(((k * i) % channels) / channels);
      weights.set(width === 2 ? [cosine, sine, -sine, cosine] : [cosine, sine], 2 * (c * floats + i * width));
    }
  });
  return weights.byteOffset;
}

export function simdRotators(bins: readonly number[], { channels, width }: Shape, workspace: Workspace): RotatorKernel {
  const weights = rotatorWeights(bins, { channels, width: 2 }, workspace);
  const cells = workspace.bytes(cellBytes(8 * channels)).byteOffset;
  const { rotateBundle } = kernels.linkedTo(slidingFoldModule, undefined)();
  const scale = transformScale(channels);
  return (x, y) => {
    const source = [x.data.byteOffset, 4 * x.stride, width] as const;
    const target = [y.data.byteOffset, 4 * y.stride] as const;
    rotateBundle(channels, ...source, x.length, ...target, weights, bins.length, cells, scale, 1 / scale);
  };
}

export function simdRotatorBank(bank: Bank, workspace: Workspace): ChannelizerKernel {
  const { paths, decimation, bins, width, window } = bank;
  const sample = 4 * width;
  const pitch = rowPitch(paths * sample);
  const downwards = bins.map((k) => -k);
  const scale = scaleFor(bank.taps);
  const [row, depth] = [paths * sample, window / paths];
  const slides = row % 8 === 0 && framesApart(paths, decimation, depth) === 1;
  const words = [
    row,
    pitch,
    window * sample,
    decimation * sample,
    mod(-decimation, paths) * sample,
    tapStrips(bank, scale, workspace),
    bins.length,
    rotatorWeights(downwards, { channels: paths, width }, workspace),
    Number(slides),
    pointTable(Math.ceil(row / 8), workspace),
  ];
  const address = wordTable(words, workspace);
  const rows = workspace.scratch(LANES * pitch + cellBytes(paths * sample));
  const { pool } = workspace;
  const { receive } = pool.kernels(
    kernels.linkedTo(slidingFoldModule, slides ? { row, depth, apart: decimation / paths } : undefined),
  );
  const gain = 1 / scale;
  return (x, newest, time, y) => {
    pool.split(y.length, LINE_FRAMES, y.length * width * (window + 2 * paths * bins.length), (from, to, thread) => {
      const next = from * decimation + 1;
      const [oldest, shift] = [
        x.data.byteOffset + (newest + next - window) * sample,
        mod(-time - next, paths) * sample,
      ];
      receive(address, oldest, to - from, shift, y.data.byteOffset + 8 * from, 4 * y.stride, rows(thread), gain);
    });
  };
}
