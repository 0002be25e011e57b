import type { Workspace } from '../../memory/workspace.js';
import type { Shape } from '../../stream/samples.js';
import type { DftKernel, DftOptions } from '../dft.js';
import { kernels } from './compiled/dft.js';
import { planFft } from './fft/fft-plan.js';
import { pointTable } from './fft/point-table.js';
import { transformScale } from './headroom.js';
import { wordTable } from './layout/tables.js';

export function simdDft({ direction, bins }: DftOptions, { channels, width }: Shape, workspace: Workspace): DftKernel {
  const plan = planFft(channels, workspace);
  const sign = direction === 'forward' ? 1 : -1;
  const places = wordTable(
    bins.map((bin) => plan.placeOf(sign * bin)),
    workspace,
  );
  const points = pointTable(channels, workspace, plan.pointOf);
  const batch = workspace.bytes(plan.batchBytes).byteOffset;
  const { dft } = kernels();
  const scale = transformScale(channels);
  const gain = 1 / scale;
  return (x, y) => {
    const [from, to] = [[x.data.byteOffset, 4 * x.stride] as const, [y.data.byteOffset, 4 * y.stride] as const];
    dft(
      plan.address,
      channels,
      points,
      ...from,
      width,
      x.length,
      ...to,
      places,
      bins.length,
      batch,
      plan.batchFrames,
      scale,
      gain,
    );
  };
}
