// The time that each kind of stage takes on one core, in nanoseconds for each second of signal.
import { rotatorsAreFaster } from '../dsp/rotators.js';
import { cheapestMethod } from '../kernels/simd/fft-method.js';
import type { Lowpass } from './lowpass.js';

/** Nanoseconds on the SIMD kernels, for complex samples. Only their ratios decide anything. */
const NANOSECONDS = {
  /** For a sample of one channel. */
  mix: 0.75,
  copy: 0.4,
  /** For an output of a filter, and for each tap under it. */
  filterOutput: 1.5,
  filterTap: 0.14,
  /** For a frame of a bank: in all, for a tap, a path, a unit of the FFT's own cost, and a channel. */
  frame: 4,
  bankTap: 0.13,
  path: 0.25,
  fftUnit: 0.035,
  channel: 0.5,
  /** For a path of one channel, in place of the FFT. */
  rotator: 0.3,
  /** For an input sample of overlap-save, and for an output sample of one channel. */
  convolutionInput: 6,
  convolutionOutput: 8,
};

/** A tap costs this many times as much when outputs fall between inputs, and when two phases are blended. */
const TAP_FACTOR = { phased: 1.5, blended: 3 };
/** Past this many taps in all its phases, a filter is blended. */
const EXACT_TABLE = 32_768;
/** Taps cost half as much again for each doubling past what the cache holds. */
const CACHED_TAPS = 32_768;

function tapFactor({ phases, span }: Lowpass, phased: number): number {
  const uncached = 1 + Math.max(0, Math.log2(span / CACHED_TAPS)) / 2;
  return uncached * (phases === 1 ? 1 : phases * span <= EXACT_TABLE ? phased : TAP_FACTOR.blended);
}

export const mixerCost = (rate: number, channels: number) => NANOSECONDS.mix * rate * channels;

export const copyCost = (rate: number, channels: number) => NANOSECONDS.copy * rate * channels;

/** For one channel. */
export function filterCost(filter: Lowpass): number {
  return filter.to.toNumber() * (NANOSECONDS.filterOutput + NANOSECONDS.filterTap * filter.span * tapFactor(filter, 1));
}

export interface BankShape {
  readonly paths: number;
  readonly channels: number;
  /** 1 for real samples and 2 for complex ones. */
  readonly width: number;
}

/** The cost of this bank with any filter. */
export function polyphaseCost({ paths, channels, width }: BankShape): (filter: Lowpass) => number {
  const { frame, bankTap, path, fftUnit, channel, rotator } = NANOSECONDS;
  const share = width / 2;
  const transform = rotatorsAreFaster(paths, channels, width)
    ? rotator * channels * paths * share
    : fftUnit * cheapestMethod(width === 1 && paths % 2 === 0 ? paths / 2 : paths).cost;
  const fixed = frame + path * paths * share + transform + channel * channels;
  return (filter) => {
    const window = Math.ceil(filter.span / paths) * paths;
    return filter.to.toNumber() * (fixed + bankTap * window * share * tapFactor(filter, TAP_FACTOR.phased));
  };
}

export function overlapSaveCost({ channels }: BankShape): (filter: Lowpass) => number {
  const { convolutionInput, convolutionOutput } = NANOSECONDS;
  return ({ from, to, phases }) =>
    phases > 1 ? Infinity : convolutionInput * from.toNumber() + convolutionOutput * channels * to.toNumber();
}
