import type { Workspace } from '../../memory/workspace.js';
import { addressesOf, type PhasedTaps, spanOf, windowed } from '../phases.js';
import type { TimedKernel } from '../resampler.js';
import { kernels } from './compiled/resampler.js';
import { levelGuard } from './faint.js';
import { liftFor } from './headroom.js';
import { LINE_SAMPLES } from './lines.js';
import { phaseTable } from './phase-table.js';

/** The floats that one turn of the inner loop takes. */
const STEP_FLOATS = 8;

export function simdResampler(filter: PhasedTaps, width: 1 | 2, workspace: Workspace): TimedKernel {
  const step = STEP_FLOATS / width;
  const window = Math.ceil(spanOf(filter) / step) * step;
  const lift = liftFor(filter.taps);
  const table = phaseTable(filter, { window, width, reversed: true, lift }, workspace);
  const { team } = workspace;
  const { resample } = team.kernels(kernels);
  const sample = 4 * width;
  const atAnyLevel = levelGuard(lift, workspace);
  return {
    window,
    run(whole, schedule, y) {
      atAnyLevel(windowed(whole, schedule, y.length, window), (x, gain) => {
        const origin = x.data.byteOffset - schedule.samples[0] * sample;
        team.split(y.length, LINE_SAMPLES, 2 * x.channels * y.length * width * window, (from, to) => {
          const times = addressesOf(schedule, from);
          for (let c = 0; c < x.channels; c++) {
            const output = y.data.byteOffset + 4 * c * y.stride + from * sample;
            const input = origin + 4 * c * x.stride;
            resample(table, sample * window, width, input, ...times, output, to - from, gain);
          }
        });
      });
    },
  };
}
