// What a file's first bytes and its name say of its format.
import { compressionOf, MAGIC_BYTES, otherCompressionOf, plainName, unpackAll } from '../compression/index.js';
import { FORMAT_NAMES, FORMATS, type Format, formatOfExtension } from '../table.js';
import { Cursor, type Pieces, type Warn } from './cursor.js';
import { factsInName } from './file-names.js';
import type { Input } from './input.js';

/** What a format is shown of a file in order to recognise it. */
export const START_BYTES = 512;

export const formatOfContent = (start: Uint8Array): Format | undefined =>
  FORMAT_NAMES.find((name) => FORMATS[name].recognises?.(start));

export function formatOfName({ host, path }: Input): Format | undefined {
  const { format, iqFormat } = factsInName(host.basename(plainName(path)), false);
  return iqFormat ?? formatOfExtension(plainName(path)) ?? format;
}

/** The warning for bytes that are read as raw samples, if they are plainly something else. */
export function rawWarning(start: Uint8Array): string | undefined {
  const seen = formatOfContent(start) ?? compressionOf(start)?.name ?? otherCompressionOf(start);
  return seen && `starts as ${seen} does, but all its bytes are read as raw samples`;
}

/**
 * The samples of a pipe in a raw format. Planning does not wait for such a pipe, so it is only here that its first bytes
 * are seen, and no more of them than have come.
 */
export function* rawSamplesInPipe(cursor: Cursor, warn: Warn): Pieces {
  const first = yield* cursor.peek();
  const compression = compressionOf([0x1f, 0x28].includes(first[0]) ? yield* cursor.peek(MAGIC_BYTES) : first);
  const plain = compression ? new Cursor(unpackAll(compression, cursor, warn)) : cursor;
  const warning = rawWarning((yield* plain.peek()).subarray(0, START_BYTES));
  if (warning) warn(warning);
  yield* plain.pass();
}
