import { Interpolator } from '../../../core/dsp/digital/interpolator.js';
import { reference } from '../../../core/kernels/reference/index.js';
import { Workspace } from '../../../core/memory/workspace.js';
import type { StreamSpec } from '../../../core/stream/spec.js';
import type { Constellation, Eye } from '../../plots/figures.js';

const TRACES = 48;
/** Points a symbol in a trace, which lasts two symbols. */
const DENSITY = 12;
/** Good to −60 dB for the band that 1.5 samples per symbol can hold. */
const [REACH, BETA] = [12, 6];

let shared: Interpolator | undefined;

/** The fewest samples that give a trace. */
export const leastForEye = (period: number): number => 2 * REACH + 4 * period;

/** `x` holds complex samples of the stream from `start` on, `period` to a symbol. */
export function eyeOf({ delay, rate }: StreamSpec, period: number, x: Float32Array, start: number) {
  shared ??= new Interpolator(REACH, BETA, new Workspace(reference));
  const interpolator = shared;
  // Symbol k is due at k / symbolRate + delay.
  const due = delay.times(rate).toNumber() - start;
  const first = due + period * Math.ceil((REACH + period - due) / period);
  const valueAt = (symbol: number) => {
    const [re, im] = interpolator.read(x, 0, { fraction: first + symbol * period, step: 0, first: 0, end: 1 });
    return [re, im];
  };
  const symbols = Math.floor((x.length / 2 - 1 - REACH - first) / period);
  const traces = Array.from({ length: Math.min(TRACES, symbols - 1) }, (_, k) =>
    Float32Array.from({ length: 2 * DENSITY + 1 }, (_, n) => valueAt(symbols - 2 - k + n / DENSITY)[0]),
  );
  const points = Float32Array.from(Array.from({ length: symbols }, (_, k) => valueAt(k)).flat());
  const eye: Eye = { kind: 'eye', at: { start: -1, step: 1 / DENSITY }, traces };
  const constellation: Constellation = { kind: 'constellation', points };
  return { eye, constellation };
}
