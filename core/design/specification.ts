// What is asked of a filter, and how taps are judged against it. Frequencies are in cycles a sample.
import { type LowpassEdges, MagnitudeResponse } from './response.js';

export interface Band {
  readonly from: number;
  readonly to: number;
  readonly pass: boolean;
}

export interface Limits {
  /** The most allowed, peak to peak, in dB. */
  readonly ripple?: number;
  /** The least allowed, in dB. */
  readonly attenuation?: number;
}

/** How taps are rounded. `peak` puts the largest at full scale, and `binary` makes each a word over a power of two. */
export interface TapRounding {
  readonly bits?: number;
  readonly scaling?: 'peak' | 'binary';
}

export interface Specification extends Limits, TapRounding {
  /** Pass and stop bands by turns, from 0 to 0.5. */
  readonly bands: readonly Band[];
  readonly length?: number;
  /** How fast the side lobes fall, in dB an octave. */
  readonly falloff?: number;
  /** How many taps at each end of an equiripple design to refit. */
  readonly endTaps?: number;
}

export interface Designed {
  readonly taps: Float64Array;
  readonly method: 'remez' | 'interpolated remez' | 'kaiser' | 'rrc' | 'windowed' | 'gaussian';
  /** Where the design departs from the plain method, and why. */
  readonly remarks?: readonly string[];
}

export interface Measurement {
  /** Peak to peak, over all the pass bands. */
  readonly rippleDb: number;
  /** The least in the stop bands. Levels are against the gain at the centre of the first pass band. */
  readonly attenuationDb: number;
  /** The stop bands' share of all the power that the filter passes from white noise. */
  readonly stopbandPowerDb: number;
  /** The highest gain between the bands. */
  readonly transitionPeakDb: number;
}

/** The limits that hold when the length is left open, in dB. */
export const DEFAULT_RIPPLE = 0.1;
export const DEFAULT_ATTENUATION = 60;

export const decibelsOf = (amplitude: number): number => 20 * Math.log10(amplitude);
export const amplitudeOf = (decibels: number): number => 10 ** (decibels / 20);

/** The δ for which a gain of 1 ± δ has this ripple. */
export const deviationOf = (rippleDb: number): number => Math.tanh((rippleDb * Math.LN10) / 40);

export function lowpassBands({ passband, stopband }: LowpassEdges): Band[] {
  return [
    { from: 0, to: passband, pass: true },
    { from: stopband, to: 0.5, pass: false },
  ];
}

export function lowpassEdges(bands: readonly Band[]): LowpassEdges | undefined {
  return bands.length === 2 && bands[0].pass ? { passband: bands[0].to, stopband: bands[1].from } : undefined;
}

export function transitionsOf(bands: readonly Band[]): { from: number; to: number }[] {
  return bands.slice(1).map((band, i) => ({ from: bands[i].to, to: band.from }));
}

export function narrowestTransition(bands: readonly Band[]): number {
  return Math.min(...transitionsOf(bands).map(({ from, to }) => to - from));
}

/** A band that reaches 0 or half the rate goes on in its mirror image, so that is its centre. */
export const centreOf = ({ from, to }: Band): number => (from === 0 ? 0 : to === 0.5 ? 0.5 : (from + to) / 2);

/** Where the gain is 1: the centre of the first pass band. */
export const referenceOf = (bands: readonly Band[]): number => centreOf(bands[bands[0].pass ? 0 : 1]);

/** Symmetric taps of even length have no gain at half the sample rate. */
export const needsOddLength = (bands: readonly Band[]): boolean => bands[bands.length - 1].pass;

/** With a length, only the limits that were given hold. */
export function enforcedLimits({ length, ripple, attenuation }: Limits & { length?: number }): Limits {
  if (length !== undefined) return { ripple, attenuation };
  return { ripple: ripple ?? DEFAULT_RIPPLE, attenuation: attenuation ?? DEFAULT_ATTENUATION };
}

export function measure(taps: Float64Array, bands: readonly Band[]): Measurement {
  const response = new MagnitudeResponse(taps);
  const highest = (spans: readonly Omit<Band, 'pass'>[]) =>
    Math.max(0, ...spans.map(({ from, to }) => response.highest(from, to)));
  const [passes, stops] = [bands.filter(({ pass }) => pass), bands.filter(({ pass }) => !pass)];
  const gain = response.at(referenceOf(bands));
  const energy = taps.reduce((sum, tap) => sum + tap * tap, 0);
  const leaked = stops.reduce((sum, { from, to }) => sum + 2 * response.power(from, to), 0);
  return {
    rippleDb: decibelsOf(highest(passes) / Math.min(...passes.map(({ from, to }) => response.lowest(from, to)))),
    attenuationDb: decibelsOf(gain / highest(stops)),
    stopbandPowerDb: 10 * Math.log10(leaked / energy),
    transitionPeakDb: decibelsOf(highest(transitionsOf(bands)) / gain),
  };
}

/** Whether the gain between the bands rises clearly above anything in the pass bands. */
export const peaksBetweenBands = ({ transitionPeakDb, rippleDb }: Measurement): boolean =>
  transitionPeakDb > rippleDb + 0.01;

export type Reached = Pick<Measurement, 'rippleDb' | 'attenuationDb'>;

/** The dB by which the worse of the given limits is missed; 0 or less if they are met. */
export function shortfall({ ripple, attenuation }: Limits, reached: Reached): number {
  return Math.max(
    ripple === undefined ? -Infinity : decibelsOf(deviationOf(reached.rippleDb) / deviationOf(ripple)),
    attenuation === undefined ? -Infinity : attenuation - reached.attenuationDb,
  );
}

export function reachedInWords({ ripple, attenuation }: Limits, { rippleDb, attenuationDb }: Reached): string {
  const asked = (limit?: number) => (limit === undefined ? '' : ` (asked: ${limit} dB)`);
  // Rounded down, so that a near miss does not read as the limit itself.
  const least = (Math.floor(10 * attenuationDb) / 10).toFixed(1);
  return `${least} dB attenuation${asked(attenuation)} with ${Number(rippleDb.toPrecision(3))} dB ripple${asked(ripple)}`;
}
