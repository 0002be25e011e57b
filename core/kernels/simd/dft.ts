import type { Shape } from '../../stream/samples.js';
import { kernels } from '../compiled/dft.js';
import type { DftKernel, DftOptions } from '../dft.js';
import type { Workspace } from '../workspace.js';
import { planFft } from './fft-plan.js';
import { wordTable } from './tables.js';

export function simdDft({ direction, bins }: DftOptions, { channels, width }: Shape, workspace: Workspace): DftKernel {
  const plan = planFft(channels, workspace);
  const sign = direction === 'forward' ? 1 : -1;
  const places = wordTable(
    bins.map((bin) => plan.placeOf(sign * bin)),
    workspace,
  );
  const batch = workspace.bytes(plan.batchBytes).byteOffset;
  const { dft } = kernels();
  return (x, y) =>
    dft(
      plan.address,
      channels,
      x.data.byteOffset,
      4 * x.stride,
      width,
      x.length,
      y.data.byteOffset,
      4 * y.stride,
      places,
      bins.length,
      batch,
      plan.batchFrames,
    );
}
