// The `fmt ` chunk.

import type { Encoding } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import { unsignedAt } from '../bytes.js';

/** The largest size that a chunk can state. It also stands for "not known" and for "see ds64". */
export const MOST_32 = 0xffff_ffff;

export const PCM_TAG = 1;
export const FLOAT_TAG = 3;
const EXTENSIBLE_TAG = 0xfffe;

const COMPRESSED: Readonly<Record<number, string>> = { 2: 'ADPCM', 6: 'A-law', 7: 'µ-law', 17: 'ADPCM', 85: 'MP3' };

export interface WavFormat {
  readonly encoding: Encoding;
  /** I and Q count apart. */
  readonly tracks: number;
  readonly rate: number;
}

/** In WAV, the 8-bit code for zero is 128. */
export function wavEncoding(encoding: Encoding): Encoding {
  return encoding.bits === 8 ? { kind: 'unsigned', bits: 8, zero: 128 } : encoding;
}

export function parseFormat(body: Uint8Array, bigEndian: boolean): WavFormat {
  const field = (at: number, bytes: number) => {
    if (at + bytes > body.length) throw new PhasebankError(`its "fmt " chunk ends after ${body.length} bytes`);
    return unsignedAt(body, at, bytes, bigEndian);
  };
  const [tracks, rate, frame, stated] = [field(2, 2), field(4, 4), field(12, 2), field(14, 2)];
  // The GUID of an extensible format starts with the tag.
  const tag = field(0, 2) === EXTENSIBLE_TAG ? field(24, 4) : field(0, 2);
  if (tag !== PCM_TAG && tag !== FLOAT_TAG) {
    throw new PhasebankError(`its samples are ${COMPRESSED[tag] ?? `in format ${tag}`}, not PCM or floats`, {
      hint: 'Convert it first, for example with: sox IN.wav -e signed OUT.wav',
    });
  }
  if (tracks === 0) throw new PhasebankError('its header states 0 channels');
  // A value of fewer bits fills the top of its bytes, so it scales as they do.
  const sizes = tag === FLOAT_TAG ? ([32, 64] as const) : ([8, 16, 24, 32] as const);
  const bits = sizes.find((size) => size * tracks === 8 * frame);
  if (!bits || stated === 0 || stated > bits || (tag === FLOAT_TAG && stated !== bits)) {
    throw new PhasebankError(`its header states ${tracks} × ${stated} bits in frames of ${frame} bytes`, {
      hint: 'PCM of 8 to 32 bits and floats of 32 or 64 bits can be read, in frames that fit them.',
    });
  }
  return { encoding: wavEncoding({ kind: tag === FLOAT_TAG ? 'float' : 'signed', bits, bigEndian }), tracks, rate };
}
