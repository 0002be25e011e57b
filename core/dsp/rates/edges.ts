import { Fourier } from '../fourier.js';

/** Where a low-pass has fallen by 0.1, 3 and 30 dB, in cycles a sample. */
export interface Edges {
  readonly passband: number;
  readonly halfPower: number;
  readonly stopband: number;
}

const FLAT = 10 ** (-0.1 / 10);
const STOPPED = 10 ** (-30 / 10);
/** A longer filter is summed in groups first, which leaves the response of a narrow one as it is. */
const MOST_TAPS = 8192;
const DENSITY = 4;

const energyOf = (taps: Float64Array) => taps.reduce((sum, tap) => sum + tap * tap, 0);

/** A rough measurement from one short transform. Undefined unless the taps are a low-pass with a stop band. */
export function findEdges(taps: Float64Array): Edges | undefined {
  const group = Math.ceil(taps.length / MOST_TAPS);
  const size = 2 ** Math.ceil(Math.log2(Math.max(256, (DENSITY * taps.length) / group)));
  const padded = new Float64Array(2 * size);
  for (let n = 0; n < taps.length; n++) padded[2 * Math.floor(n / group)] += taps[n];
  if (energyOf(padded) < 0.9 * group * energyOf(taps)) return undefined;

  const spectrum = new Fourier(size).forward(padded);
  const power = Float64Array.from({ length: size / 2 + 1 }, (_, k) => spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2);
  const firstBelow = (level: number) => power.findIndex((value) => value < level * power[0]);
  const stop = firstBelow(STOPPED);
  if (stop < 0 || power.some((value, k) => value > (k < stop ? 2 : STOPPED) * power[0])) return undefined;
  const crossing = (level: number) => {
    const k = firstBelow(level);
    return (k - (level * power[0] - power[k]) / (power[k - 1] - power[k])) / (size * group);
  };
  return { passband: crossing(FLAT), halfPower: crossing(0.5), stopband: crossing(STOPPED) };
}
