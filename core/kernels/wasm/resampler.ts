import type { Workspace } from '../../memory/workspace.js';
import { addressesOf, type PhasedTaps, spanOf } from '../phases.js';
import type { FractionalKernel } from '../resampler.js';
import { kernels } from './compiled/resampler.js';
import { scaleFor } from './headroom.js';
import { LINE_SAMPLES } from './layout/lines.js';
import { phaseTable } from './layout/phase-table.js';

/** The floats that one turn of the inner loop takes. */
const STEP_FLOATS = 8;

export function simdResampler(filter: PhasedTaps, width: 1 | 2, workspace: Workspace): FractionalKernel {
  const step = STEP_FLOATS / width;
  const window = Math.ceil(spanOf(filter) / step) * step;
  const scale = scaleFor(filter.taps);
  const table = phaseTable(filter, { window, width, reversed: true, scale }, workspace);
  const { pool } = workspace;
  const { resample } = pool.kernels(kernels);
  const sample = 4 * width;
  const gain = 1 / scale;
  return {
    window,
    run(x, schedule, y) {
      pool.split(y.length, LINE_SAMPLES, 2 * x.channels * y.length * width * window, (from, to) => {
        const times = addressesOf(schedule, from);
        for (let c = 0; c < x.channels; c++) {
          const output = y.data.byteOffset + 4 * c * y.stride + from * sample;
          const input = x.data.byteOffset + 4 * c * x.stride;
          resample(table, sample * window, width, input, ...times, output, to - from, gain);
        }
      });
    },
  };
}
