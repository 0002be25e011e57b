import type { ThreadPool } from '../../threads/thread-pool.js';
import type { ConvertKernels } from '../convert.js';
import { type Encoding, levelsOf, nameOf } from '../encoding.js';
import { referenceConvert } from '../reference/convert.js';
import { type Exports, kernels } from './compiled/convert.js';

const DECODERS: Record<string, Extract<keyof Exports, `decode${string}`>> = {
  u8: 'decodeU8',
  s8: 'decodeS8',
  s16: 'decodeS16',
  f64: 'decodeF64',
};

const hasVectorDecoder = (encoding: Encoding): boolean => nameOf(encoding) in DECODERS;

/** Vector kernels for the encodings that radios write. The rare ones go to the reference code. */
export const simdConvert = (pool: ThreadPool): ConvertKernels => ({
  decodesInJobs: hasVectorDecoder,

  decode(encoding, bytes, values) {
    if (!hasVectorDecoder(encoding)) return referenceConvert.decode(encoding, bytes, values);
    const decoder = pool.kernels(kernels)[DECODERS[nameOf(encoding)]];
    const { scale, zero } = levelsOf(encoding);
    const level = encoding.kind === 'unsigned' ? zero : 1 / scale;
    decoder(bytes.byteOffset, values.byteOffset, values.length, level);
  },

  encode(encoding, values, bytes) {
    const span = [values.byteOffset, bytes.byteOffset, values.length] as const;
    const name = nameOf(encoding);
    if (name === 'u8' || name === 's8' || name === 's16') {
      const { scale, zero, least, most } = levelsOf(encoding);
      return kernels().encodeIntegers(...span, encoding.bits / 8, scale, zero, least, most);
    }
    if (name !== 'f64') return referenceConvert.encode(encoding, values, bytes);
    kernels().encodeF64(...span);
    return 0;
  },

  deinterleave(frames, { data, channels, width, length, stride }) {
    const size = 4 * width;
    const { transpose } = pool.kernels(kernels);
    transpose(frames.byteOffset, channels * size, data.byteOffset, 4 * stride, length, channels, size);
  },

  interleave({ data, channels, width, length, stride }, frames) {
    const size = 4 * width;
    kernels().transpose(data.byteOffset, 4 * stride, frames.byteOffset, channels * size, channels, length, size);
  },

  firstNonFinite({ byteOffset, length }) {
    const index = pool.kernels(kernels).firstNonFinite(byteOffset, length);
    return pool.confirms(index, -1) ? -1 : index;
  },
});
