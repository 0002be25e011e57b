import type { Cursor, Pieces } from '../read/cursor.js';

export interface Compression {
  readonly name: string;
  recognises(start: Uint8Array): boolean;
  /** Unpacks one gzip member or zstd frame, each piece in memory of its own. Returns what is wrong with it, if anything. */
  unpack(cursor: Cursor): Pieces<string | undefined>;
}

export const CUT_OFF = 'it is cut off';
