// Tells a recording's format, and has that row of the table read its header.
import { messageOf, PhasebankError } from '../../core/errors.js';
import { cannot, FileError, isStandardInput } from '../../core/host.js';
import { compressionOf, MAGIC_BYTES, otherCompressionOf, plainName } from '../compression/index.js';
import { unpacked } from '../compression/unpacked-input.js';
import { datatypeOf } from '../sigmf/datatype.js';
import { FORMAT_NAMES, FORMATS, type Format, unknownFormat } from '../table.js';
import type { Header, Layout } from './header.js';
import type { Input } from './input.js';
import { formatOfContent, formatOfName, rawWarning, START_BYTES } from './recognise.js';

/** A value, and what says so. */
export interface Fact<T> {
  readonly value: T;
  readonly from: 'option' | 'header' | 'name';
}

interface Found {
  readonly header: Header;
  readonly format: Fact<Format>;
  readonly compression?: string;
}

const nameOf = ({ path }: Input) => (isStandardInput(path) ? 'standard input' : path);
const startOf = (input: Input, bytes = START_BYTES) => input.peek((file) => file.bytesAt(0, bytes));

/** A parser's complaint, with the name of the file. */
function parsing<T>(input: Input, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw cannot('read', nameOf(input), messageOf(error), error instanceof PhasebankError ? error.hint : undefined);
  }
}

function unknown(input: Input): PhasebankError {
  const message = isStandardInput(input.path)
    ? 'the format of standard input is not known'
    : `the name ${input.path} does not tell its format`;
  return unknownFormat(message, '"format", or --format on the command line', FORMAT_NAMES);
}

function warned(found: Found, ...warnings: readonly (string | undefined)[]): Found {
  const { header } = found;
  const named = warnings.flatMap((warning) => (warning ? `${nameOf(header.input)} ${warning}` : []));
  return { ...found, header: { ...header, warnings: [...new Set([...named, ...header.warnings])] } };
}

function foundAs(value: Format, header: Header, given?: Format): Found {
  const from = given ? 'option' : FORMATS[value].stored ? 'name' : 'header';
  const format = { value: given ?? value, from } as const;
  const stored = given && FORMATS[given].stored;
  if (!stored || datatypeOf(stored) === datatypeOf(header)) return { header, format };
  return warned({ header: { ...header, ...stored }, format }, `holds ${datatypeOf(header)}, but is read as ${given}`);
}

function bySidecar(input: Input, layout: Layout, given?: Format): Found | undefined {
  for (const format of given && !layout.stored ? [given] : FORMAT_NAMES) {
    const header = parsing(input, () => FORMATS[format].readSidecar?.(input, layout));
    if (header) return foundAs(format, header, given);
  }
  return undefined;
}

function readAs(format: Format, input: Input, layout: Layout, given?: Format): Found {
  const header = parsing(input, () => FORMATS[format].readHeader(input, layout));
  return foundAs(format, header, given);
}

/** For an input that is not compressed, or no longer. */
function byContent(input: Input, layout: Layout, given?: Format): Found {
  if (given && !layout.stored) return readAs(given, input, layout, given);
  const start = startOf(input);
  const seen = formatOfContent(start);
  const other = otherCompressionOf(start) ?? /\.(xz|bz2|zip|7z)$/i.exec(input.path)?.[1];
  if (other && !seen && !given) {
    throw new PhasebankError(`${nameOf(input)} is compressed with ${other}`, {
      hint: 'Unpack it first. Only gzip and zstd are read as they are.',
    });
  }
  const own = seen ?? formatOfName(input);
  if (!given) {
    if (own) return readAs(own, input, layout);
    throw unknown(input);
  }
  try {
    if (own && !FORMATS[own].stored) return readAs(own, input, layout, given);
  } catch {
    // A raw format is also the way to rescue samples from behind a damaged header.
  }
  return warned(readAs(given, input, layout, given), rawWarning(start));
}

/**
 * The format is the one given, or else what a file beside it, its content or its name says, in that order. A raw format
 * given for a file with a header changes how its samples are read, and keeps the rest of the header.
 */
export function findHeader(packed: Input, given?: Format, channels?: number): Found {
  const layout = { stored: given && FORMATS[given].stored, channels };
  const beside = plainName(packed.path) === packed.path && bySidecar(packed, layout, given);
  if (beside) return beside;
  const piped = packed.size() === undefined && (given ?? formatOfName(packed));
  if (piped && FORMATS[piped].stored) {
    const { header, format } = readAs(piped, packed, layout, given);
    return { header: { ...header, extract: undefined }, format };
  }
  const compression = compressionOf(startOf(packed, MAGIC_BYTES));
  if (!compression) return byContent(packed, layout, given);
  const { input, warnings } = unpacked(packed, compression);
  try {
    if (warnings.length > 0 && input.size() === 0) throw new PhasebankError('nothing of it can be unpacked');
    const found = bySidecar(input, layout, given) ?? byContent(input, layout, given);
    return warned({ ...found, compression: compression.name }, ...warnings);
  } catch (error) {
    if (warnings.length === 0) throw error;
    throw cannot('read', packed.path, `it ${warnings[0].replace(/, so .*/, '')}`);
  }
}
