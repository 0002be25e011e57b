import type { Workspace } from '../../memory/workspace.js';
import type { Shape } from '../../stream/samples.js';
import type { DftKernel, DftOptions } from '../dft.js';
import { kernels } from './compiled/dft.js';
import { levelGuard } from './faint.js';
import { planFft } from './fft-plan.js';
import { transformLift } from './headroom.js';
import { pointTable } from './point-table.js';
import { wordTable } from './tables.js';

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
  const lift = transformLift(channels);
  const atAnyLevel = levelGuard(lift, workspace);
  return (input, y) =>
    atAnyLevel(input, (x, gain) => {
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
        lift,
        gain,
      );
    });
}
