// How fast convolution cuts a stream into blocks.
import { cheapestMethod } from '../../kernels/wasm/fft/fft-method.js';
import { fftOperations, mixerOperations } from '../../measure/operations.js';
import { gcd } from '../../stream/rational.js';

export interface BlockLayout {
  /** N: the samples in a block. A multiple of M, so that every channel is centred on a bin. */
  readonly size: number;
  /** F: the bins that add into one, which decimates by F. It divides N and D; the rest of D is done by skipping. */
  readonly fold: number;
  /** V: the outputs of a block that the circular convolution leaves whole. Blocks start V·D samples apart. */
  readonly frames: number;
}

export interface BlockDemand {
  readonly paths: number;
  readonly decimation: number;
  /** L */
  readonly length: number;
  readonly channels: number;
  /** Of the input, in samples per second. */
  readonly rate: number;
}

/** A block of twice this takes some 300 MB to work on. */
export const MOST_BLOCK_TAPS = 1_048_576;
/** The kernel sums so many products in 64 sections of 64, which keeps float32's rounding small. */
const MOST_FOLD = 4096;
/** Blocks up to this size are always considered, however short the filter. */
const MODEST_SIZE = 16_384;
/** Under this rate a large block keeps a listener waiting, and saves little. Blocks then last about `seconds`. */
const SLOW = { rate: 500_000, seconds: 0.025 };
/** Past this size a block leaves the nearer caches, and each doubling costs this share more. */
const CACHED_SIZE = 2048;
const SPILL = 0.1;
/** Times beside those of the FFTs, in their units. */
const COSTS = { block: 400, sample: 24, product: 10, bin: 16, frame: 30 };

/** The fastest layout in a bounded size. Folding by 1 always fits, so M and D may have any common multiple. */
export function chooseLayout(demand: BlockDemand): BlockLayout {
  const { paths, decimation, length, rate } = demand;
  const useful = rate < SLOW.rate ? Math.max(SLOW.seconds * rate, 3 * length) : Math.max(MODEST_SIZE, 16 * length);
  const most = Math.min(2 * MOST_BLOCK_TAPS, Math.max(useful, 2 * paths));
  const layouts: BlockLayout[] = [];
  for (let fold = 1; fold <= Math.min(decimation, MOST_FOLD); fold++) {
    if (decimation % fold !== 0) continue;
    for (const odd of [1, 3, 5]) {
      for (let size = (odd * paths * fold) / gcd(paths, fold); size <= most; size *= 2) {
        if (size >= length) layouts.push({ size, fold, frames: Math.floor((size - length) / decimation) + 1 });
      }
    }
  }
  const times = layouts.map((layout) => timeOfFrame(layout, demand.channels));
  return layouts[times.indexOf(Math.min(...times))];
}

function timeOfFrame({ size, fold, frames }: BlockLayout, channels: number): number {
  const bins = size / fold;
  const shared = COSTS.block + COSTS.sample * size + cheapestMethod(size).cost;
  const each = COSTS.product * size + COSTS.bin * bins + cheapestMethod(bins).cost + COSTS.frame * frames;
  return ((shared + channels * each) * (1 + SPILL * Math.max(0, Math.log2(size / CACHED_SIZE)))) / frames;
}

/** One forward FFT, and for each channel a complex product with every bin and a small inverse FFT. */
export function blockOperations({ size, fold }: BlockLayout, channels: number): number {
  return fftOperations(size) + channels * (size * mixerOperations(2) + fftOperations(size / fold));
}
