import { INTERPOLATOR_PHASES, type LoopKernels } from '../loops.js';
import { referenceLoops } from '../reference/loops.js';
import { kernels } from './compiled/loops.js';

const PHASE_BITS = Math.log2(INTERPOLATOR_PHASES);

export function simdLoops(): LoopKernels {
  const { interpolate, correlate } = kernels();
  return {
    trackCarrier: referenceLoops.trackCarrier,
    interpolate: (rows, taps, x, n, { fraction, step, first, end }, y) =>
      interpolate(
        rows.byteOffset,
        4 * taps,
        PHASE_BITS,
        x.byteOffset + 8 * n,
        fraction,
        step,
        first,
        end,
        y.byteOffset,
      ),
    correlate: (c, x, n, count, y) => correlate(c.byteOffset, 4 * c.length, x.byteOffset + 8 * n, count, y.byteOffset),
  };
}
