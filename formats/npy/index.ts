import { PhasebankError } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { FileFormat } from '../format.js';
import { ENCODINGS } from '../write/container.js';
import { MAGIC, startsAsNpy } from './array.js';
import { npyHeader } from './header.js';

/** A multiple of 64, with room for any shape. */
const HEADER_BYTES = 128;
/** The length stated while the samples still come. */
const OPEN_ENDED = 2 ** 40;

/** Version 1, with a row for each sample and a column for each channel. */
function headerOf({ type, channels }: StreamSpec, samples = OPEN_ENDED): Uint8Array {
  const shape = channels.length > 1 ? `${samples}, ${channels.length}` : `${samples},`;
  const text = `{'descr': '${type === 'complex' ? '<c8' : '<f4'}', 'fortran_order': False, 'shape': (${shape}), }`;
  const start = MAGIC + String.fromCharCode(1, 0, HEADER_BYTES - 10, 0);
  return Uint8Array.from(`${(start + text).padEnd(HEADER_BYTES - 1)}\n`, (letter) => letter.charCodeAt(0));
}

export const npyFormat: FileFormat = {
  extensions: ['.npy'],
  recognises: startsAsNpy,
  readHeader: npyHeader,
  container({ name, spec }, encoding = 'f32') {
    if (encoding !== 'f32') {
      throw new PhasebankError(`npy is written as 32-bit floats, not ${encoding}`, { hint: 'Leave "encoding" out.' });
    }
    return { spec, encoding: ENCODINGS.f32, paths: [name], header: (contents) => headerOf(spec, contents?.samples) };
  },
};
