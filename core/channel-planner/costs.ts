// The time that each kind of stage takes on one core, in nanoseconds for each second of signal.
import { MOST_BLOCK_TAPS } from '../dsp/banks/block-layout.js';
import { rotatorsAreFaster } from '../dsp/banks/rotators.js';
import { SMALL_TABLE } from '../dsp/rates/interpolate-taps.js';
import { framesApart } from '../kernels/wasm/codegen/sliding-sums.js';
import { cheapestMethod, hasButterfly, primeFactors } from '../kernels/wasm/fft/fft-method.js';
import type { Lowpass } from './lowpass.js';

/**
 * Nanoseconds on the SIMD kernels for complex samples. `npm run bench -- costs` sets them beside measured times.
 * Only their ratios decide anything.
 */
const NANOSECONDS = {
  /** For a sample of one channel. */
  mix: 0.55,
  copy: 0.4,
  /** For an output of one channel's filter, and for a tap under it by how the outputs fall. */
  filterOutput: 0.9,
  filterTap: { whole: 0.115, phased: 0.135, blended: 0.4 },
  /** For a frame of a bank, and in it for a tap, a path, a unit of the FFT's own cost, and a channel. */
  frame: 4,
  bankTap: { whole: 0.113, phased: 0.24, blended: 0.37 },
  path: 0.17,
  fftUnit: 0.022,
  channel: 0.42,
  /** For a tap where the shift repeats, at every frame or after a few. Frames, rows and paths then add nothing. */
  slidingTap: { every: 0.085, some: 0.103 },
  /** For each step down the paths, which shows only in a bank of very few. */
  row: 0.14,
  /** For a path of one channel, in place of the FFT. */
  rotator: 0.31,
  /** In overlap-save: for an input sample, for that sample in one channel, and for an output of one channel. */
  blockInput: 2.3,
  blockProduct: 0.24,
  blockOutput: 1.5,
};

/** Sizes that stay in the nearer caches, and the share by which each doubling past them is slower. */
const CACHE = { taps: 16_384, block: 2048, spill: 0.15 };
/** A block is about this many filters long. */
const BLOCK_OVER_TAPS = 4;

const spill = (size: number, cached: number) => 1 + CACHE.spill * Math.max(0, Math.log2(size / cached));

const timingOf = ({ phases, span }: Lowpass) =>
  phases === 1 ? 'whole' : phases * span <= SMALL_TABLE ? 'phased' : 'blended';

export const mixerCost = (rate: number) => NANOSECONDS.mix * rate;

export const copyCost = (rate: number) => NANOSECONDS.copy * rate;

/** For one channel. */
export function filterCost(filter: Lowpass): number {
  const taps = NANOSECONDS.filterTap[timingOf(filter)] * filter.span * spill(filter.span, CACHE.taps);
  return filter.to.toNumber() * (NANOSECONDS.filterOutput + taps);
}

export interface BankShape {
  readonly paths: number;
  readonly channels: number;
  /** 1 for real samples and 2 for complex ones. */
  readonly width: number;
}

/** The cost of this bank with any filter. */
export function polyphaseCost({ paths, channels, width }: BankShape): (filter: Lowpass) => number {
  const { frame, bankTap, slidingTap, row, path, fftUnit, channel, rotator } = NANOSECONDS;
  const share = width / 2;
  const rotates = rotatorsAreFaster(paths, channels, width);
  const transform = rotates
    ? rotator * channels * paths * share
    : fftUnit * cheapestMethod(width === 1 && paths % 2 === 0 ? paths / 2 : paths).cost;
  const fixed = transform + channel * channels;
  return (filter) => {
    const rows = Math.ceil(filter.span / paths);
    const apart = width === 2 && filter.phases === 1 ? framesApart(paths, filter.step, rows, 2) : undefined;
    const slides = apart === 1 || (apart !== undefined && !rotates);
    const tap = slides ? slidingTap[apart === 1 ? 'every' : 'some'] : bankTap[timingOf(filter)];
    const filtering = rows * tap * paths * share * spill(rows * paths, CACHE.taps);
    return filter.to.toNumber() * (fixed + filtering + (slides ? 0 : frame + rows * row + path * paths * share));
  };
}

export function overlapSaveCost({ paths, channels }: BankShape): (filter: Lowpass) => number {
  const { blockInput, blockProduct, blockOutput } = NANOSECONDS;
  return ({ from, step, span, phases }) => {
    if (phases > 1 || span > MOST_BLOCK_TAPS / 2) return Infinity;
    // A block is a multiple of both, so a large prime in either slows its FFT.
    const awkward = [paths, step].flatMap(primeFactors).every(hasButterfly) ? 1 : 2;
    const each = awkward * blockInput + channels * (blockProduct + blockOutput / step);
    return from.toNumber() * each * spill(Math.max(paths, BLOCK_OVER_TAPS * span), CACHE.block);
  };
}
