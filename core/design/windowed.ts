// Ideal responses, cut to the length of a window. Frequencies are in cycles per sample.
import { sinc, symmetric, withUnitSum } from './shapes.js';

export const RESPONSES = ['lowpass', 'highpass', 'bandpass', 'bandstop'] as const;
export type Response = (typeof RESPONSES)[number];

/** Where a filter is scaled to a gain of 1. */
export const referenceOf = (response: Response, [first, second]: readonly number[]): number =>
  ({ lowpass: 0, bandstop: 0, highpass: 0.5, bandpass: (first + second) / 2 })[response];

/** It has half the gain at each edge. */
export function windowedFilter(response: Response, [first, second]: readonly number[], window: Float64Array) {
  const below = (edge: number, t: number) => 2 * edge * sinc(2 * edge * t);
  const band = (t: number) => (second === undefined ? below(first, t) : below(second, t) - below(first, t));
  const inverted = response === 'highpass' || response === 'bandstop';
  return symmetric(window.length, (t) => (inverted ? sinc(t) - band(t) : band(t))).map((h, n) => h * window[n]);
}

/** 2/πt at odd t from the centre, under a window of odd length, with a gain of 1 at fs/4. */
export function hilbertTaps(window: Float64Array): Float64Array {
  const centre = (window.length - 1) / 2;
  const taps = window.map((weight, n) => ((n - centre) % 2 === 0 ? 0 : weight / (n - centre)));
  const gain = taps.reduce((sum, h, n) => sum + h * Math.sin((Math.PI * (n - centre)) / 2), 0);
  return taps.map((h) => h / gain);
}

/** 3 dB down at `bandwidth`. */
export function gaussianTaps(length: number, bandwidth: number): Float64Array {
  return withUnitSum(symmetric(length, (t) => Math.exp((-2 * (Math.PI * bandwidth * t) ** 2) / Math.LN2)));
}
