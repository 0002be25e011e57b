// Every format of recording. Readers, writers, options and help all derive from this table.
import { PhasebankError } from '../core/errors.js';
import { listOf } from '../core/values/words.js';
import { extensionOf, type FileFormat } from './format.js';
import { npyFormat } from './npy/index.js';
import { rawFormat } from './raw.js';
import { gnuradioMetaFormat } from './recorders/gnuradio-meta.js';
import { withPortapackText } from './recorders/portapack.js';
import { sdriqFormat } from './recorders/sdriq.js';
import { ziqFormat } from './recorders/ziq.js';
import { sigmfFormat } from './sigmf/index.js';
import { wavFormat } from './wav/index.js';

// Other names: .cfile, .fc and .sc are GNU Radio's and UHD's, and .ci is SigMF's. URH's .complex counts both parts' bits.
// The rest are inspectrum's.
const TABLE = {
  cf32: rawFormat('cf32', '.cfile', '.fc32', '.complex'),
  cf64: rawFormat('cf64', '.fc64'),
  cs32: rawFormat('cs32', '.sc32', '.ci32', '.c32'),
  cs16: withPortapackText(rawFormat('cs16', '.sc16', '.ci16', '.c16', '.complex32s')),
  cu16: rawFormat('cu16', '.complex32u'),
  cs8: withPortapackText(rawFormat('cs8', '.sc8', '.ci8', '.c8', '.complex16s')),
  cu8: rawFormat('cu8', '.uc8', '.complex16u'),
  f32: rawFormat('f32'),
  f64: rawFormat('f64'),
  s32: rawFormat('s32'),
  s16: rawFormat('s16'),
  u16: rawFormat('u16'),
  s8: rawFormat('s8'),
  u8: rawFormat('u8'),
  wav: wavFormat,
  sigmf: sigmfFormat,
  npy: npyFormat,
  sdriq: sdriqFormat,
  ziq: ziqFormat,
  gnuradio: gnuradioMetaFormat,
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
