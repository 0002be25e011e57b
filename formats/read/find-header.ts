// Tells a recording's format, and has the right parser read its header.
import { accessSync, constants, statSync } from 'node:fs';
import { extname } from 'node:path';
import { PhasebankError } from '../../core/errors.js';
import { headerInPipe } from '../../host/node/live/pipe-input.js';
import { isStandardInput, requireNoTerminal, STANDARD_INPUT } from '../../host/node/live/standard-streams.js';
import { statOf } from '../../host/node/paths.js';
import { fileError } from '../../host/node/system-errors.js';
import {
  FORMAT_NAMES,
  type Format,
  formatOfExtension,
  RAW_FORMATS,
  SIGMF_ARCHIVE,
  SIGMF_PAIR,
  unknownFormat,
} from '../raw.js';
import { datasetInArchive, datasetOfPair, partnerOf } from '../sigmf/dataset.js';
import { sigmfHeader } from '../sigmf/header.js';
import { startsAsWav } from '../wav/chunks.js';
import { wavHeader } from '../wav/header.js';
import { peekInto } from './file-bytes.js';
import { factsInName } from './file-names.js';
import type { Header, Layout } from './header.js';

/** A value, and what says so. */
export interface Fact<T> {
  readonly value: T;
  readonly from: 'option' | 'header' | 'name';
}

const COMPRESSED = /\.(?:gz|xz|bz2|zst|zip|7z)$/i;

/** Undefined for a pipe or a device. */
function sizeOf(path: string): number | undefined {
  if (isStandardInput(path)) {
    requireNoTerminal(STANDARD_INPUT);
    return undefined;
  }
  const stats = statSync(path);
  if (stats.isDirectory()) throw fileError('read', path, 'EISDIR');
  accessSync(path, constants.R_OK);
  return stats.isFile() ? stats.size : undefined;
}

/** A parser's complaint, with the name of the file. */
function parsing<T>(path: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof PhasebankError && !error.message.startsWith('cannot read '))
      error.message = `cannot read ${path}: ${error.message}`;
    throw error;
  }
}

/** The stem of a pair names it too, as does a dataset of another name with metadata beside it. */
function pairNamedBy(path: string): string | undefined {
  if (isStandardInput(path)) return undefined;
  if (SIGMF_PAIR.test(path) || !statOf(path)?.isFile()) return statOf(partnerOf(path, 'meta')) ? path : undefined;
  const meta = partnerOf(path.slice(0, path.length - extname(path).length), 'meta');
  try {
    return statOf(meta) && statOf(datasetOfPair(meta).path)?.ino === statOf(path)?.ino ? meta : undefined;
  } catch {
    // Metadata that cannot be read may well be about another file.
    return undefined;
  }
}

function readSigmf(path: string, size: number | undefined, { stored, channels }: Layout): Header {
  if (size === undefined)
    throw new PhasebankError('SigMF cannot be read from a pipe', { hint: 'Name its .sigmf-meta file.' });
  const dataset = SIGMF_PAIR.test(path)
    ? datasetOfPair(path, stored)
    : peekInto(path, (file) => datasetInArchive(path, file, stored));
  return sigmfHeader(path, dataset, channels);
}

function readWav(path: string, size: number | undefined, layout: Layout): Header {
  if (size === undefined) return headerInPipe(path, (pipe) => wavHeader(path, pipe, layout));
  return peekInto(path, (file) => wavHeader(path, file, layout));
}

function unknown(path: string): PhasebankError {
  if (COMPRESSED.test(path)) return new PhasebankError(`${path} is compressed`, { hint: 'Unpack it first.' });
  const error = unknownFormat(path, '"format", or --format on the command line', FORMAT_NAMES);
  if (isStandardInput(path)) error.message = 'the format of standard input is not known';
  return error;
}

/** A raw format given for a WAV or SigMF file changes how its samples are read, and keeps the rest of its header. */
export function findHeader(path: string, given?: Format, channels?: number): { header: Header; format: Fact<Format> } {
  const stored = given === undefined || given === 'wav' || given === 'sigmf' ? undefined : RAW_FORMATS[given];
  const layout = { stored, channels };
  const found = (header: Header, value: Format, from: Fact<Format>['from']) => ({
    header,
    format: given ? { value: given, from: 'option' as const } : { value, from },
  });

  const pair = given === 'wav' ? undefined : pairNamedBy(path);
  if (pair)
    return found(
      parsing(path, () => sigmfHeader(path, datasetOfPair(pair, stored), channels)),
      'sigmf',
      'header',
    );
  const size = sizeOf(path);
  const named = formatOfExtension(path) ?? (COMPRESSED.test(path) ? undefined : factsInName(path, false).format);
  const isWav = size !== undefined && peekInto(path, (file) => startsAsWav(file.bytesAt(0, 12)));
  const container = isWav ? 'wav' : size !== undefined && SIGMF_ARCHIVE.test(path) ? 'sigmf' : undefined;
  const readAs = (format: 'wav' | 'sigmf') =>
    parsing(path, () => (format === 'wav' ? readWav : readSigmf)(path, size, layout));
  try {
    if (stored && container) return found(readAs(container), container, 'header');
  } catch (error) {
    // A raw format is also the way to rescue samples from behind a damaged header.
    if (!(error instanceof PhasebankError)) throw error;
  }

  const format = given ?? container ?? named;
  if (!format) throw unknown(path);
  if (format === 'wav' || format === 'sigmf') return found(readAs(format), format, 'header');
  const ranges = size === undefined ? undefined : [{ start: 0, length: size }];
  const raw = { ...RAW_FORMATS[format], path, files: [path], channels: channels ?? 1, ranges, marks: [], warnings: [] };
  return found(raw, format, 'name');
}
