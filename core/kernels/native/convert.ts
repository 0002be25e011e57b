import type { ThreadPool } from '../../threads/thread-pool.js';
import type { ConvertKernels } from '../convert.js';
import { levelsOf, nameOf } from '../encoding.js';
import type { KernelName, NativeCalls } from './addon.js';
import { rowsOf } from './layout.js';

const DECODERS: Partial<Record<string, KernelName>> = { u8: 'decodeU8', s8: 'decodeS8', s16: 'decodeS16' };

/** A factor in steps of this size has so few digits that its product with a code is exact. */
const SHORT = 2 ** -22;

/** What a recording goes through on its way to the first filter. The rest is `simd`'s. */
export const nativeConvert = (simd: ConvertKernels, calls: NativeCalls, pool: ThreadPool): ConvertKernels => ({
  ...simd,

  decode(encoding, bytes, values) {
    const decoder = DECODERS[nameOf(encoding)];
    if (!decoder) return simd.decode(encoding, bytes, values);
    const { scale, zero } = levelsOf(encoding);
    const factor = 1 / Math.fround(scale);
    const high = Math.floor(factor / SHORT) * SHORT;
    calls[decoder](values.length, bytes.byteOffset, values.byteOffset, zero, high, factor - high);
  },

  deinterleave(frames, y) {
    if (y.width === 1) return simd.deinterleave(frames, y);
    calls.transpose(y.length, y.channels, frames.byteOffset, 8 * y.channels, ...rowsOf(y));
  },

  interleave(x, frames) {
    if (x.width === 1) return simd.interleave(x, frames);
    calls.transpose(x.channels, x.length, ...rowsOf(x), frames.byteOffset, 8 * x.channels);
  },

  firstNonFinite({ byteOffset, length }) {
    const index = Number(calls.firstNonFinite(length, byteOffset));
    return pool.confirms(index, -1) ? -1 : index;
  },
});
