// The defining formulas of the mixer and the FIR, in float64, on one channel's floats.
import type { FirOptions } from '../../core/dsp/filters/fir.js';
import type { Rational } from '../../core/stream/rational.js';

/** y[m] = Σ_r h[r]·xu[mD + o − r], where xu is x with U − 1 zeros after each sample. */
export function firFormula(
  x: ArrayLike<number>,
  width: number,
  { taps, interpolation = 1, decimation = 1, offset = 0, flush = false }: FormulaOptions,
): Float64Array {
  const length = x.length / width;
  const span = length * interpolation + (flush ? taps.length - 1 : 0);
  const y = new Float64Array(width * Math.max(0, Math.ceil((span - offset) / decimation)));
  for (let m = 0; m < y.length / width; m++) {
    const t = m * decimation + offset;
    const oldest = Math.max(0, Math.ceil((t - taps.length + 1) / interpolation));
    for (let n = oldest; n < length && n * interpolation <= t; n++) {
      for (let part = 0; part < width; part++) y[m * width + part] += taps[t - n * interpolation] * x[n * width + part];
    }
  }
  return y;
}

type FormulaOptions = Partial<Omit<FirOptions, 'taps'>> & { taps: ArrayLike<number>; flush?: boolean };

/** y[n] = x[n]·exp(j2π·cycles·(n + position)), with the phase reduced in whole numbers. */
export function mixerFormula(x: ArrayLike<number>, width: number, cycles: Rational, position = 0): Float64Array {
  const { numerator, denominator } = cycles;
  const y = new Float64Array((2 * x.length) / width);
  for (let n = 0; n < y.length / 2; n++) {
    const angle = (2 * Math.PI * Number((numerator * BigInt(n + position)) % denominator)) / Number(denominator);
    const [re, im] = [x[n * width], width === 2 ? x[2 * n + 1] : 0];
    y[2 * n] = re * Math.cos(angle) - im * Math.sin(angle);
    y[2 * n + 1] = re * Math.sin(angle) + im * Math.cos(angle);
  }
  return y;
}
