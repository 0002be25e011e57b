import { kernels } from '../compiled/resampler.js';
import { addressesOf, type PhasedTaps, phaseTable, spanOf } from '../phases.js';
import type { TimedKernel } from '../resampler.js';
import type { Workspace } from '../workspace.js';

/** The floats that one turn of the inner loop takes. */
const STEP_FLOATS = 8;

export function simdResampler(filter: PhasedTaps, width: 1 | 2, workspace: Workspace): TimedKernel {
  const step = STEP_FLOATS / width;
  const window = Math.ceil(spanOf(filter) / step) * step;
  const table = phaseTable(filter, { window, width, reversed: true }, workspace);
  const { resample } = kernels();
  return {
    window,
    run(x, schedule, y) {
      const [samples, phases, weights] = addressesOf(schedule);
      for (let c = 0; c < x.channels; c++) {
        const [from, to] = [x.data.byteOffset + 4 * c * x.stride, y.data.byteOffset + 4 * c * y.stride];
        resample(table, 4 * width * window, width, from, samples, phases, weights, to, y.length);
      }
    },
  };
}
