// The delay, gain and phase between two streams, and the error that is left without them.
import { maximize } from '../design/maximize.js';
import { Fourier } from '../dsp/fourier.js';
import type { Samples } from '../stream/samples.js';
import { ratioDb } from './difference.js';
import { energyOf, positionOfLargest, sumOf, toDecibels, wrapped } from './levels.js';

export interface Fit {
  /** In samples, by which the other stream is late. */
  readonly delay: number;
  /** The channel with the most signal, from which the delay is taken. */
  readonly strongest: number;
  readonly channels: readonly { readonly gainDb: number; readonly phaseDegrees: number; readonly errorDb: number }[];
}

/** The part of the common stretch, at each end, over which it fades in and out. */
const FADE = 0.05;

/** Fits b[n] = g·a[n − delay], with one delay for all channels and a complex g for each. */
export function fitStreams(a: Samples, b: Samples): Fit {
  const size = 2 ** Math.ceil(Math.log2(Math.max(2, a.length + b.length)));
  const fourier = new Fourier(size);
  const spectrumOf = (x: Samples, c: number, weight: (n: number) => number) => {
    const [data, padded] = [x.channel(c), new Float64Array(2 * size)];
    for (let n = 0; n < x.length; n++) {
      const w = weight(n);
      for (let i = 0; i < x.width; i++) padded[2 * n + i] = w * data[n * x.width + i];
    }
    return fourier.forward(padded);
  };
  // Both get one window, moved by the delay, so that a delay between samples is a slope of phase and nothing more.
  const spectra = (c: number, delay: number) => {
    const window = fade(Math.max(0, -delay) - 1, Math.min(a.length, b.length - delay));
    return [spectrumOf(a, c, window), spectrumOf(b, c, (n) => window(n - delay))] as const;
  };

  const positions = Array.from({ length: Math.min(a.channels, b.channels) }, (_, c) => c);
  const strongest = positionOfLargest(positions.map((c) => energyOf(a.channel(c), 0, a.length * a.width)));
  const [whole, other] = [a, b].map((x) => spectrumOf(x, strongest, () => 1));
  const correlation = fourier.forward(crossSpectrum(other, whole));
  const powers = Float64Array.from({ length: size }, (_, n) => correlation[2 * n] ** 2 + correlation[2 * n + 1] ** 2);
  const peak = positionOfLargest(powers);
  let delay = peak < b.length ? peak : peak - size;
  for (const reach of powers[peak] > 0 ? [1, 0.1, 0.01] : []) {
    const cross = crossSpectrum(...spectra(strongest, delay));
    delay = maximize((late) => Math.hypot(...sumAt(cross, late)), delay - reach, delay + reach, 24).at;
  }
  if (Math.abs(delay - Math.round(delay)) < 1e-5) delay = Math.round(delay) + 0;

  const fits = positions.map((c) => {
    const [x, y] = spectra(c, delay);
    const [power, given] = [x, y].map((spectrum) => spectrum.reduce((sum, value) => sum + value * value, 0));
    const [re, im] = sumAt(crossSpectrum(x, y), delay);
    const explained = power > 0 ? (re * re + im * im) / power : 0;
    const lost = explained > 0 ? (power * Math.max(0, given - explained)) / given : power + given;
    return { power, lost, gainDb: power > 0 ? toDecibels(explained / power) : 0, phase: Math.atan2(im, re) };
  });
  // Rounding is set by the whole band, so an empty channel is judged against the mean of all.
  const mean = sumOf(fits.map(({ power }) => power)) / fits.length;
  const channels = fits.map(({ power, lost, gainDb, phase }) => ({
    gainDb,
    phaseDegrees: (180 * phase) / Math.PI,
    errorDb: ratioDb(lost, Math.max(power, mean)),
  }));
  return { delay, strongest, channels };
}

const fade = (from: number, to: number) => (n: number) =>
  Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, Math.min(n - from, to - n) / (FADE * (to - from))))) ** 2;

/** conj(x)·y */
const crossSpectrum = (x: Float64Array, y: Float64Array) =>
  x.map((_, i) => (i % 2 === 0 ? x[i] * y[i] + x[i + 1] * y[i + 1] : x[i - 1] * y[i] - x[i] * y[i - 1]));

/** Σ cross(f)·exp(j2πf·delay) */
function sumAt(cross: Float64Array, delay: number): [number, number] {
  let [re, im] = [0, 0];
  for (let i = 0; i < cross.length; i += 2) {
    const angle = 2 * Math.PI * wrapped(i / cross.length, 1) * delay;
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    re += cross[i] * c - cross[i + 1] * s;
    im += cross[i] * s + cross[i + 1] * c;
  }
  return [re, im];
}
