// A filter's response against what was asked of it.
import { MagnitudeResponse } from '../../../core/design/response.js';
import { type Band, decibelsOf, type Limits, referenceOf } from '../../../core/design/specification.js';
import { Fourier } from '../../../core/dsp/fourier.js';
import { toDecibels } from '../../../core/measure/levels.js';
import { formatRate } from '../../../core/values/words.js';
import type { Lines, Mask } from '../model.js';
import { FREQUENCY, peaksOf } from './axes.js';

export interface PlottedFilter extends Limits {
  readonly taps: Float64Array;
  /** That it runs at, in S/s. */
  readonly rate: number;
  /** Empty for taps that were given. */
  readonly bands: readonly Band[];
  /** The rate on the other side of a decimator or an interpolator. */
  readonly lowRate?: number;
}

const POINTS = 4096;
const FOLDED_POINTS = 512;
const GAIN = { label: 'Gain', unit: 'dB' };

/** |H|² against its value at `reference`, from 0 to half the rate, at enough points to show every side lobe. */
function powersOf(taps: Float64Array, gain: number): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(Math.max(8 * POINTS, Math.min(64 * taps.length, 2 ** 20), 2 * taps.length)));
  const padded = new Float64Array(2 * size);
  for (let n = 0; n < taps.length; n++) padded[2 * n] = taps[n] / gain;
  const spectrum = new Fourier(size).forward(padded);
  return Float64Array.from({ length: size / 2 + 1 }, (_, k) => spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2);
}

export function responsePlots({ taps, rate, bands, lowRate, ...asked }: PlottedFilter): Lines[] {
  const response = new MagnitudeResponse(taps);
  const gain = (bands.length > 0 ? response.at(referenceOf(bands)) : response.highest(0, 0.5)) || 1;
  const powers = powersOf(taps, gain);
  const levels = Float32Array.from(powers, toDecibels);
  const step = rate / 2 / (powers.length - 1);
  const passes = bands.filter(({ pass }) => pass);
  const top = decibelsOf(Math.max(...passes.map(({ from, to }) => response.highest(from, to))) / gain);
  const bottom = decibelsOf(Math.min(...passes.map(({ from, to }) => response.lowest(from, to))) / gain);
  // Ripple is peak to peak, so its limits lie evenly about the middle of the pass band's levels.
  const middle = (top + bottom) / 2;
  const stops = bands.filter(({ pass }) => !pass);
  const reached = -decibelsOf(Math.max(...stops.map(({ from, to }) => response.highest(from, to))) / gain);
  const { ripple = top - bottom, attenuation = stops.length > 0 ? reached : 80 } = asked;
  const masks = bands.map(({ from, to, pass }): Mask => {
    const levels = pass ? { above: middle + ripple / 2, below: middle - ripple / 2 } : { above: -attenuation };
    return { from: from * rate, to: to * rate, ...levels };
  });
  const farLobes = peaksOf(levels.subarray(1), 4).peaks[3];
  const depth = 20 * Math.ceil(Math.min(300, Math.max(100, attenuation + 30, 10 - farLobes)) / 20);
  const y = { ...GAIN, min: -depth, max: 10 };
  const plot = (title: string, from: number, to: number): Lines => {
    const first = Math.floor(from / step);
    const { peaks, group } = peaksOf(levels.subarray(first, Math.ceil(to / step) + 2), POINTS + 1);
    const series = [{ name: 'gain', x: { start: (first + (group - 1) / 2) * step, step: group * step }, y: peaks }];
    return { kind: 'lines', title, x: { ...FREQUENCY, min: from, max: to }, y, series, masks };
  };

  const open = asked.ripple === undefined || asked.attenuation === undefined;
  const mask = `The curve must stay out of the red mask.${open ? ' Where no limit was asked for, the mask is what the filter reaches.' : ''}`;
  const caption = masks.length > 0 ? mask : 'Against the highest gain.';
  const plots: Lines[] = [{ ...plot(`Response at ${formatRate(rate)}`, 0, rate / 2), caption }];
  if (lowRate !== undefined && lowRate < rate) {
    const marks = masks.length > 0 ? [{ x: masks[0].to, label: 'pass band' }, { y: -attenuation }] : [];
    plots.push({ ...folded(powers, step, lowRate), y, marks });
  }
  const near = bands.length === 2 && bands[0].pass ? 4 * bands[1].from * rate : 2 * (lowRate ?? rate);
  if (near < rate / 4) plots.push(plot('The transition, close up', 0, near));
  if (Number.isFinite(middle)) {
    const reach = Math.max(ripple, top - bottom, 1e-5);
    const [{ from }, { to }] = [passes[0], passes[passes.length - 1]];
    const margin = 0.1 * (to - from);
    const close = plot('The pass band, close up', Math.max(0, from - margin) * rate, Math.min(0.5, to + margin) * rate);
    plots.push({ ...close, y: { ...GAIN, min: middle - reach, max: middle + reach } });
  }
  return [...plots, impulseResponse(taps)];
}

/** What lands on each frequency at the low rate: H(f) itself, and H(f + k·lowRate) for every other k. */
function folded(powers: Float64Array, step: number, lowRate: number): Omit<Lines, 'y'> {
  const half = step * (powers.length - 1);
  const powerAt = (frequency: number) => powers[Math.round(Math.abs(frequency) / step)];
  const points = Math.max(8, Math.min(FOLDED_POINTS, Math.round(lowRate / 2 / step)));
  const spacing = lowRate / 2 / points;
  const [wanted, total, strongest] = [0, 1, 2].map(() => new Float32Array(points + 1));
  for (let i = 0; i <= points; i++) {
    const frequency = i * spacing;
    let [sum, most] = [0, 0];
    for (let k = Math.ceil((-half - frequency) / lowRate); frequency + k * lowRate < half; k++) {
      const power = k === 0 ? 0 : powerAt(frequency + k * lowRate);
      sum += power;
      most = Math.max(most, power);
    }
    [wanted[i], total[i], strongest[i]] = [powerAt(frequency), sum, most].map(toDecibels);
  }
  return {
    kind: 'lines',
    title: `Folded to ${formatRate(lowRate)}`,
    caption:
      'At the low rate, the stop band folds onto the pass band. These are the aliases that land on each frequency.',
    x: FREQUENCY,
    at: { start: 0, step: spacing },
    series: [
      { name: 'wanted', y: wanted },
      { name: 'strongest alias', y: strongest },
      { name: 'all aliases together', y: total, style: 'dashed' },
    ],
  };
}

function impulseResponse(taps: Float64Array): Lines {
  const step = Math.ceil(taps.length / POINTS);
  const y = Float32Array.from(taps.filter((_, n) => n % step === 0));
  return {
    kind: 'lines',
    title: 'Impulse response',
    caption: step > 1 ? `One tap in ${step}.` : '',
    x: { label: 'Tap' },
    y: { label: 'Value' },
    series: [{ name: 'h', x: { start: 0, step }, y, style: taps.length <= 128 ? 'marked' : 'line' }],
  };
}
