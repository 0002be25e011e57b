import { kernels } from '../compiled/convert.js';
import type { ConvertKernels } from '../convert.js';
import { levelsOf, nameOf } from '../encoding.js';
import { referenceConvert } from '../reference/convert.js';

/** Vector kernels for the encodings that radios write. The rare ones go to the reference code. */
export const simdConvert: ConvertKernels = {
  decode(encoding, bytes, values) {
    const span = [bytes.byteOffset, values.byteOffset, values.length] as const;
    const { scale, zero } = levelsOf(encoding);
    const name = nameOf(encoding);
    if (name === 'u8') kernels().decodeU8(...span, zero);
    else if (name === 's8') kernels().decodeS8(...span, 1 / scale);
    else if (name === 's16') kernels().decodeS16(...span, 1 / scale);
    else if (name === 'f64') kernels().decodeF64(...span);
    else referenceConvert.decode(encoding, bytes, values);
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
    kernels().transpose(frames.byteOffset, channels * size, data.byteOffset, 4 * stride, length, channels, size);
  },

  interleave({ data, channels, width, length, stride }, frames) {
    const size = 4 * width;
    kernels().transpose(data.byteOffset, 4 * stride, frames.byteOffset, channels * size, channels, length, size);
  },

  firstNonFinite: (values) => kernels().firstNonFinite(values.byteOffset, values.length),
};
