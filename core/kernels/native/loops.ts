import { IMPULSE, INTERPOLATOR_PHASES, type LoopKernels, SILENT } from '../loops.js';
import type { NativeCalls } from './addon.js';

export const nativeLoops = (simd: LoopKernels, { interpolate, trackCarrier }: NativeCalls): LoopKernels => ({
  ...simd,

  interpolate(rows, taps, x, n, { fraction, step, first, end }, y) {
    const [table, samples] = [rows.byteOffset, x.byteOffset + 8 * n];
    interpolate(taps, Math.log2(INTERPOLATOR_PHASES), table, fraction, step, first, end, samples, y.byteOffset);
  },

  trackCarrier(decisions, steps, x, from, to, state, track) {
    const { grid, margin } = decisions;
    if (!grid) return simd.trackCarrier(decisions, steps, x, from, to, state, track);
    const { re, im, frequency } = state;
    // The C library's cosine may round another way.
    const start = [re, im, frequency, Math.cos(frequency), Math.sin(frequency)];
    const shape = [grid.levels, grid.axes, margin, 2 * margin ** 2, SILENT, IMPULSE];
    const arrays = [x, track.factors, track.frequencies, track.errors, track.leads].map(({ byteOffset }) => byteOffset);
    trackCarrier(from + 1, to + 1, ...arrays, ...shape, steps.phase, steps.frequency, steps.gain, ...start);
  },
});
