import type { Workspace } from '../../memory/workspace.js';
import type { Team } from '../../threads/thread-pool.js';
import type { ConvertKernels } from '../convert.js';
import { type Encoding, levelsOf, nameOf } from '../encoding.js';
import { referenceConvert } from '../reference/convert.js';
import { type Exports, kernels } from './compiled/convert.js';
import { Raiser } from './faint.js';
import { LINE_SAMPLES } from './lines.js';

/** Threads meet on a multiple of this many values, which is whole vectors in every kernel. */
const GRAIN = 64;
/** These kernels are bound by memory: a value takes about as long as this many operations of a filter. */
const VALUE_COST = 2;

const DECODERS: Record<string, Extract<keyof Exports, `decode${string}`>> = {
  u8: 'decodeU8',
  s8: 'decodeS8',
  s16: 'decodeS16',
  f64: 'decodeF64',
};

export const hasVectorDecoder = (encoding: Encoding): boolean => nameOf(encoding) in DECODERS;

/** Vector kernels for the encodings that radios write. The rare ones go to the reference code. */
export const simdConvert = (workspace: Workspace): ConvertKernels =>
  vectorKernels(workspace.team, new Raiser(workspace));

const vectorKernels = (team: Team, raiser: Raiser): ConvertKernels => ({
  decode(encoding, bytes, values) {
    if (!hasVectorDecoder(encoding)) return referenceConvert.decode(encoding, bytes, values);
    const decoder = team.kernels(kernels)[DECODERS[nameOf(encoding)]];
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
    const { transpose } = team.kernels(kernels);
    team.split(length, LINE_SAMPLES, VALUE_COST * frames.length, (from, to) => {
      const [source, target] = [frames.byteOffset + from * channels * size, data.byteOffset + from * size];
      transpose(source, channels * size, target, 4 * stride, to - from, channels, size);
    });
  },

  interleave({ data, channels, width, length, stride }, frames) {
    const size = 4 * width;
    kernels().transpose(data.byteOffset, 4 * stride, frames.byteOffset, channels * size, channels, length, size);
  },

  firstNonFinite({ byteOffset, length }) {
    const { firstNonFinite } = team.kernels(kernels);
    const clean = team.split(length, GRAIN, VALUE_COST * length, (from, to) =>
      team.confirms(firstNonFinite(byteOffset + 4 * from, to - from), -1),
    );
    return clean.every(Boolean) ? -1 : firstNonFinite(byteOffset, length);
  },

  showsFinite: (x) => raiser.offer(x),
});
