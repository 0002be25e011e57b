import { mod, type Rational } from '../../stream/rational.js';
import type { MixerKernel } from '../mixer.js';

/** The phase is taken in exact fractions at each multiple of this many samples, and in float64 between them. */
const BLOCK = 1024;

export function referenceMixer(cycles: readonly Rational[]): MixerKernel {
  const steps = cycles.map((step) => step.fraction().toNumber());
  return (x, y, position) => {
    for (let c = 0; c < y.channels; c++) {
      const input = x.channel(x.channels === 1 ? 0 : c);
      const output = y.channel(c);
      let anchor = 0;
      for (let n = 0, i = mod(position, BLOCK); n < x.length; n++, i = (i + 1) % BLOCK) {
        if (n === 0 || i === 0) anchor = phaseAt(cycles[c], position + n - i);
        const angle = 2 * Math.PI * ((anchor + steps[c] * i) % 1);
        const cos = Math.cos(angle);
        const sin = Math.sin(angle);
        const re = input[n * x.width];
        const im = x.width === 2 ? input[2 * n + 1] : 0;
        output[2 * n] = re * cos - im * sin;
        output[2 * n + 1] = re * sin + im * cos;
      }
    }
  };
}

/** In cycles, from 0 up to 1. */
function phaseAt(cycles: Rational, sample: number): number {
  return cycles.times(sample).fraction().toNumber();
}
