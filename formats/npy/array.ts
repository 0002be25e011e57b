// The header of NumPy's .npy, versions 1 to 3: a magic string, the version, a length, and a Python dictionary.
import { PhasebankError } from '../../core/errors.js';
import type { Peekable } from '../../core/host.js';
import { quoted } from '../../core/values/words.js';
import { latin1, unsignedAt } from '../bytes.js';
import type { SampleFormat } from '../raw.js';
import { parseDatatype } from '../sigmf/datatype.js';

export const MAGIC = '\x93NUMPY';
const MOST_HEADER_BYTES = 65_536;

export interface NpyArray extends SampleFormat {
  readonly shape: readonly number[];
  /** Whether the first index runs fastest. */
  readonly isFortran: boolean;
  /** Where the values begin. */
  readonly start: number;
}

export const startsAsNpy = (start: Uint8Array): boolean => latin1(start, 0, MAGIC.length) === MAGIC;

/** A type such as '<c8', or a record of two like fields, which are I and Q. */
function storedAs(descr: string): SampleFormat {
  const pair = /^\[\('(?!q'|im)\w+',('[^']+')\),\('\w+',\1\),?\]$/i.exec(descr)?.[1];
  const [, order, kind, bytes] = /^'([<>|=]?)([cfiu])(\d+)'$/.exec(pair ?? descr) ?? [];
  const value = kind === 'c' ? `f${4 * Number(bytes)}` : `${kind}${8 * Number(bytes)}`;
  const stored = parseDatatype(`${pair || kind === 'c' ? 'c' : 'r'}${value}_${order === '>' ? 'be' : 'le'}`);
  if (stored && !(pair && kind === 'c')) return stored;
  const what = /'\|?O\d*'/.test(descr)
    ? 'pickled Python objects, which are never read'
    : `values of type ${quoted(descr)}`;
  throw new PhasebankError(`it holds ${what}`, { hint: 'Save it with numpy.save(path, x.astype(numpy.complex64)).' });
}

export function arrayIn(file: Peekable): NpyArray {
  const head = file.bytesAt(0, 12);
  if (head.length < 12 || !startsAsNpy(head)) throw new PhasebankError('it does not start as a .npy file does');
  const version = head[6];
  if (version < 1 || version > 3) throw new PhasebankError(`it is version ${version} of .npy, not 1, 2 or 3`);
  const textAt = version === 1 ? 10 : 12;
  const length = unsignedAt(head, 8, textAt - 8);
  const bytes = file.bytesAt(textAt, Math.min(length, MOST_HEADER_BYTES));
  const text = latin1(bytes).replace(/\s/g, '').replaceAll('"', "'");
  const descr = /'descr':('[^']*'|\[.*\])/.exec(text)?.[1];
  const order = /'fortran_order':(True|False)/.exec(text)?.[1];
  const shape = /'shape':\(((?:\d{1,16}L?,)*(?:\d{1,16}L?)?)\)/.exec(text)?.[1];
  if (bytes.length < length || !descr || !order || shape === undefined) {
    throw new PhasebankError('its .npy header is damaged or cut off');
  }
  const lengths = shape.match(/\d+/g)?.map(Number) ?? [];
  return { ...storedAs(descr), shape: lengths, isFortran: order === 'True', start: textAt + length };
}
