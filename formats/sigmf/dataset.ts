// Finds a SigMF recording's metadata and samples, in a pair of files or in an archive.

import { PhasebankError } from '../../core/errors.js';
import { type Host, isStandardInput, type Peekable } from '../../core/host.js';
import { posixPaths as posix } from '../../core/platform/posix-paths.js';
import { listOf, plural, quoted } from '../../core/values/words.js';
import { compressionOf, MAGIC_BYTES } from '../compression/index.js';
import { unpacked } from '../compression/unpacked-input.js';
import { withoutExtension } from '../format.js';
import type { SampleFormat } from '../raw.js';
import type { ByteRange } from '../read/header.js';
import { type Input, inputAt } from '../read/input.js';
import { SIGMF_PAIR } from './fields.js';
import { type Metadata, readMetadata } from './metadata.js';
import { listTar } from './tar.js';

export interface Dataset {
  readonly metadata: Metadata;
  readonly input: Input;
  readonly files: readonly string[];
  /** Its place in the input. Absent for a named pipe. */
  readonly range?: ByteRange;
  readonly warnings: readonly string[];
}

/** `a.sigmf-meta` for `a.sigmf-data`, in the same case, or for `a`. */
export function partnerOf(name: string, part: 'data' | 'meta'): string {
  const extension = `.sigmf-${part}`;
  return name.replace(SIGMF_PAIR, '') + (/\.SIGMF-(?:DATA|META)$/.test(name) ? extension.toUpperCase() : extension);
}

const OUTSIDE = 'A dataset must lie in the folder of its metadata.';

function datasetName({ dataset }: Metadata): string | undefined {
  const name = dataset?.replace(/^\.\//, '');
  if (name === undefined || !/^\.{0,2}$|[/\\:\0]/.test(name)) return name;
  throw new PhasebankError(`core:dataset must be the plain name of a file, not ${quoted(dataset)}`, { hint: OUTSIDE });
}

function missing({ metadataOnly }: Metadata, name: string): PhasebankError {
  if (metadataOnly) return new PhasebankError('core:metadata_only is true, so there are no samples');
  return new PhasebankError(`its data file ${name} is missing`, { hint: OUTSIDE });
}

/** The data file of a pair, if it was compressed afterwards. */
function compressedDataset(host: Host, plain: string) {
  const path = [`${plain}.gz`, `${plain}.zst`].find((each) => host.stat(each)?.kind === 'file');
  const packed = path && inputAt(host, path);
  const compression = packed && compressionOf(packed.peek((file) => file.bytesAt(0, MAGIC_BYTES)));
  if (!packed || !compression) return undefined;
  const { input, warnings } = unpacked(packed, compression);
  return { input, warnings, range: { start: 0, length: input.size() ?? 0 } };
}

export function datasetOfPair(host: Host, name: string, override?: SampleFormat): Dataset {
  const meta = partnerOf(name, 'meta');
  if (host.stat(meta)?.kind !== 'file') {
    throw new PhasebankError(`its metadata file ${meta} is missing`, {
      hint: 'To read the samples without it, give --format and --sample-rate.',
    });
  }
  const read = (file: Peekable) => readMetadata(file, { start: 0, length: file.size }, override);
  const metadata = inputAt(host, meta).peek(read);
  const named = datasetName(metadata);
  const path = named === undefined ? partnerOf(name, 'data') : host.join(host.dirname(meta), named);
  if (named !== undefined && host.dirname(host.realPath(path)) !== host.realPath(host.dirname(meta))) {
    throw new PhasebankError(`core:dataset names ${quoted(named)}, a link out of its folder`, { hint: OUTSIDE });
  }
  const packed = !host.exists(path) && named === undefined && compressedDataset(host, path);
  if (packed) return { ...packed, metadata, files: [packed.input.path, meta] };
  const stats = host.stat(path);
  if (!stats || stats.kind === 'folder' || (named === undefined ? metadata.metadataOnly : stats.kind !== 'file'))
    throw missing(metadata, path);
  const range = stats.kind === 'file' ? { start: 0, length: stats.size } : undefined;
  return { metadata, input: inputAt(host, path), files: [path, meta], range, warnings: [] };
}

/** The stem of a pair names it too, as does a dataset of another name with metadata beside it. */
export function pairNamedBy(host: Host, path: string): string | undefined {
  if (isStandardInput(path)) return undefined;
  if (SIGMF_PAIR.test(path) || host.stat(path)?.kind !== 'file') {
    return host.exists(partnerOf(path, 'meta')) ? path : undefined;
  }
  const meta = partnerOf(withoutExtension(path), 'meta');
  try {
    const isItsDataset =
      host.exists(meta) && host.identity(datasetOfPair(host, meta).input.path) === host.identity(path);
    return isItsDataset ? meta : undefined;
  } catch {
    // Metadata that cannot be read may well be about another file.
    return undefined;
  }
}

export function datasetInArchive(input: Input, file: Peekable, override?: SampleFormat): Dataset {
  const entries = listTar(file);
  // macOS adds a "._" file beside each that it packs.
  const [meta, ...others] = entries.filter(
    ({ name }) => /\.sigmf-meta$/i.test(name) && !posix.basename(name).startsWith('._'),
  );
  if (!meta) throw new PhasebankError('the archive holds no .sigmf-meta file', { hint: 'It may be cut off.' });
  if (meta.missing > 0) throw new PhasebankError('the archive is cut off in its metadata');
  const metadata = readMetadata(file, meta, override);
  const named = datasetName(metadata);
  const wanted = posix.join(
    named === undefined ? partnerOf(meta.name, 'data') : `${posix.dirname(meta.name)}/${named}`,
  );
  const range = entries.find(({ name }) => posix.join(name) === wanted);
  if (!range) throw missing(metadata, quoted(wanted));
  const warnings = [];
  if (range.missing > 0) warnings.push(`is cut off: its samples lack ${plural(range.missing, 'byte')}`);
  if (others.length > 0) {
    const rest = listOf(
      others.map(({ name }) => quoted(name)),
      'and',
      3,
    );
    warnings.push(`holds several recordings, of which ${quoted(meta.name)} is read; unpack it with tar for ${rest}`);
  }
  return { metadata, input, files: [input.path], range, warnings };
}
