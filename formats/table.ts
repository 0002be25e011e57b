// Every format of recording. Readers, writers, options and help all derive from this table.
import { PhasebankError } from '../core/errors.js';
import { listOf } from '../core/values/words.js';
import { extensionOf, type FileFormat } from './format.js';
import { rawFormat } from './raw.js';
import { sigmfFormat } from './sigmf/index.js';
import { wavFormat } from './wav/index.js';

// Other names: .cfile, .fc and .sc are GNU Radio's and UHD's, and .ci is SigMF's. URH's .complex counts both parts' bits.
const TABLE = {
  cf32: rawFormat('cf32', '.cfile', '.fc32', '.complex'),
  cf64: rawFormat('cf64', '.fc64'),
  cs16: rawFormat('cs16', '.sc16', '.ci16', '.complex32s'),
  cu16: rawFormat('cu16', '.complex32u'),
  cs8: rawFormat('cs8', '.sc8', '.ci8', '.complex16s'),
  cu8: rawFormat('cu8', '.complex16u'),
  f32: rawFormat('f32'),
  s16: rawFormat('s16'),
  wav: wavFormat,
  sigmf: sigmfFormat,
};

export type Format = keyof typeof TABLE;

export const FORMATS: Readonly<Record<Format, FileFormat>> = TABLE;

export const FORMAT_NAMES = Object.keys(TABLE) as Format[];

export const WRITTEN_FORMATS = FORMAT_NAMES.filter((name) => FORMATS[name].container);

export function formatOfExtension(path: string): Format | undefined {
  const extension = extensionOf(path).toLowerCase();
  return FORMAT_NAMES.find((name) => FORMATS[name].extensions.includes(extension));
}

/** `how` names the ways to state a format. */
export function unknownFormat(message: string, how: string, formats: readonly Format[]): PhasebankError {
  return new PhasebankError(message, { parameter: 'path', hint: `Give ${how}: ${listOf(formats, 'or')}.` });
}
