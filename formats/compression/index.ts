// The compressions that may wrap a recording.
import { latin1 } from '../bytes.js';
import type { Cursor, Pieces, Warn } from '../read/cursor.js';
import type { Compression } from './compression.js';
import { gzip } from './gzip.js';
import { zstd } from './zstd.js';

/** Enough to recognise one. */
export const MAGIC_BYTES = 4;

export const compressionOf = (start: Uint8Array): Compression | undefined =>
  [gzip, zstd].find((each) => each.recognises(start));

/** The name that a file had before it was compressed. */
export const plainName = (path: string): string => path.replace(/\.(?:gz|gzip|zst|zstd)$/i, '');

const NOT_READ = {
  xz: 'ý7zXZ\0',
  bzip2: /^BZh\d1AY&SY/,
  zip: 'PK\x03\x04',
  '7-Zip': '7z¼¯',
  LZ4: '\x04"M\x18',
  FLAC: 'fLaC',
  ZIQ2: 'ZIQ2',
};

/** The name of a compression that we can tell, but not unpack. */
export function otherCompressionOf(start: Uint8Array): string | undefined {
  const text = latin1(start, 0, 10);
  const fits = (magic: string | RegExp) => (typeof magic === 'string' ? text.startsWith(magic) : magic.test(text));
  return Object.entries(NOT_READ).find(([, magic]) => fits(magic))?.[0];
}

/** Every member or frame in turn, up to the first fault. Tape drives and `dd` pad with zeros. */
export function* unpackAll(compression: Compression, cursor: Cursor, warn: Warn): Pieces {
  for (;;) {
    let start = yield* cursor.peek();
    for (; start[0] === 0; start = yield* cursor.peek()) {
      const zeros = start.findIndex((byte) => byte !== 0);
      cursor.advance(zeros < 0 ? start.length : zeros);
    }
    if (start.length === 0) return;
    const isMember = compression.recognises(yield* cursor.peek(MAGIC_BYTES));
    const fault = isMember ? yield* compression.unpack(cursor) : 'other bytes follow it';
    if (fault) return warn(`has damaged ${compression.name} data (${fault}), so samples may be missing or wrong`);
  }
}
