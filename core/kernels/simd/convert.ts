import { kernels } from '../compiled/convert.js';
import type { ConvertKernels } from '../convert.js';
import { levelsOf, nameOf } from '../encoding.js';
import { referenceConvert } from '../reference/convert.js';
import type { Workspace } from '../workspace.js';

/** Threads meet on a multiple of this many values, which is whole vectors in every kernel. */
const GRAIN = 64;
/** These kernels are bound by memory: a value takes about as long as this many operations of a filter. */
const VALUE_COST = 2;

/** Vector kernels for the encodings that radios write. The rare ones go to the reference code. */
export const simdConvert = ({ team }: Workspace): ConvertKernels => ({
  decode(encoding, bytes, values) {
    const { decodeU8, decodeS8, decodeS16, decodeF64 } = team.kernels(kernels);
    const decoders: Record<string, typeof decodeU8> = { u8: decodeU8, s8: decodeS8, s16: decodeS16, f64: decodeF64 };
    const decoder = decoders[nameOf(encoding)];
    if (!decoder) return referenceConvert.decode(encoding, bytes, values);
    const { scale, zero } = levelsOf(encoding);
    const level = encoding.kind === 'unsigned' ? zero : 1 / scale;
    team.split(values.length, GRAIN, VALUE_COST * values.length, (from, to) =>
      decoder(bytes.byteOffset + (from * encoding.bits) / 8, values.byteOffset + 4 * from, to - from, level),
    );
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

  firstNonFinite({ byteOffset, length }) {
    const { firstNonFinite } = team.kernels(kernels);
    const found = team.split(length, GRAIN, VALUE_COST * length, (from, to) =>
      firstNonFinite(byteOffset + 4 * from, to - from),
    );
    return found.every((index) => index === -1) ? -1 : firstNonFinite(byteOffset, length);
  },
});
