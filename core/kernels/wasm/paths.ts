import type { Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import type { PathFilterKernel, PathFilterOptions } from '../paths.js';
import { kernels } from './compiled/paths.js';
import { clearResidues, scaleFor } from './headroom.js';
import { recordTable } from './layout/tables.js';

export function commutate(x: Samples, newest: number, y: Samples): void {
  const sample = 4 * x.width;
  kernels().commutate(
    x.data.byteOffset + newest * sample,
    sample,
    y.channels,
    y.length,
    y.data.byteOffset,
    4 * y.stride,
  );
}

export function simdPathFilters(
  { paths, taps, step }: PathFilterOptions,
  { channels: ports, width }: Shape,
  workspace: Workspace,
): PathFilterKernel {
  const sample = 4 * width;
  const depth = Math.ceil(taps.length / paths);
  const scale = scaleFor(taps);
  const scaled = clearResidues(taps.map((tap) => scale * tap));
  const term = (index: number) => {
    const r = Math.floor(index / depth) + (index % depth) * paths;
    return [r % ports, Math.floor(r / (step ?? ports)) * sample, r < taps.length ? scaled[r] : 0];
  };
  const terms = recordTable(paths * depth, { integers: 2, floats: 1 }, term, workspace);
  const { filterPaths } = kernels();
  const gain = 1 / scale;
  return (x, first, y) => {
    const from = x.data.byteOffset + first * sample;
    filterPaths(from, 4 * x.stride, terms, depth, paths, y.length * sample, y.data.byteOffset, 4 * y.stride, gain);
  };
}

export function rotate(x: Samples, shift: number, step: number, y: Samples): void {
  const { data, stride, width, channels, length } = x;
  kernels().rotate(
    data.byteOffset,
    4 * stride,
    4 * width,
    channels,
    length,
    shift,
    step,
    y.data.byteOffset,
    4 * y.stride,
  );
}
