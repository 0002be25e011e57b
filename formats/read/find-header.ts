// Tells a recording's format, and has that row of the table read its header.
import { messageOf, PhasebankError } from '../../core/errors.js';
import { cannot, FileError, isStandardInput } from '../../core/host.js';
import { FORMAT_NAMES, FORMATS, type Format, formatOfExtension, unknownFormat } from '../table.js';
import { factsInName } from './file-names.js';
import type { Header } from './header.js';
import type { Input } from './input.js';

/** A value, and what says so. */
export interface Fact<T> {
  readonly value: T;
  readonly from: 'option' | 'header' | 'name';
}

const COMPRESSED = /\.(?:gz|xz|bz2|zst|zip|7z)$/i;

/** What a format is shown of a file in order to recognise it. */
const START_BYTES = 512;

/** A parser's complaint, with the name of the file. */
function parsing<T>(path: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw cannot('read', path, messageOf(error), error instanceof PhasebankError ? error.hint : undefined);
  }
}

function formatOfName({ host, path }: Input): Format | undefined {
  return (
    formatOfExtension(path) ?? (COMPRESSED.test(path) ? undefined : factsInName(host.basename(path), false).format)
  );
}

function formatOfContent(input: Input): Format | undefined {
  const start = input.peek((file) => file.bytesAt(0, START_BYTES));
  return FORMAT_NAMES.find((name) => FORMATS[name].recognises?.(start));
}

function unknown(path: string): PhasebankError {
  if (COMPRESSED.test(path)) return new PhasebankError(`${path} is compressed`, { hint: 'Unpack it first.' });
  const message = isStandardInput(path)
    ? 'the format of standard input is not known'
    : `the name ${path} does not tell its format`;
  return unknownFormat(message, '"format", or --format on the command line', FORMAT_NAMES);
}

/**
 * The format is the one given, or else what a file beside it, its content or its name says, in that order. A raw format
 * given for a file with a header changes how its samples are read, and keeps the rest of the header.
 */
export function findHeader(input: Input, given?: Format, channels?: number): { header: Header; format: Fact<Format> } {
  const { path } = input;
  const stored = given && FORMATS[given].stored;
  const layout = { stored, channels };
  const found = (value: Format, header: Header) => {
    const from = given ? 'option' : FORMATS[value].stored ? 'name' : 'header';
    return { header, format: { value: given ?? value, from } as const };
  };
  const readAs = (format: Format) =>
    found(
      format,
      parsing(path, () => FORMATS[format].readHeader(input, layout)),
    );

  for (const format of given && !stored ? [given] : FORMAT_NAMES) {
    const header = parsing(path, () => FORMATS[format].readSidecar?.(input, layout));
    if (header) return found(format, header);
  }
  const isFile = input.size() !== undefined;
  const own = (isFile ? formatOfContent(input) : undefined) ?? formatOfName(input);
  try {
    if (stored && isFile && own && !FORMATS[own].stored) return readAs(own);
  } catch {
    // A raw format is also the way to rescue samples from behind a damaged header.
  }
  const format = given ?? own;
  if (!format) throw unknown(path);
  return readAs(format);
}
