// Finds a SigMF recording's metadata and samples, in a pair of files or in an archive.
import { dirname, join, posix } from 'node:path';
import { PhasebankError } from '../../core/errors.js';
import { listOf, plural, quoted } from '../../core/values/words.js';
import { realPath, statOf } from '../../host/node/paths.js';
import { attempting } from '../../host/node/system-errors.js';
import { type SampleFormat, SIGMF_PAIR } from '../raw.js';
import { type Peekable, peekInto } from '../read/file-bytes.js';
import type { ByteRange } from '../read/header.js';
import { type Metadata, readMetadata } from './metadata.js';
import { listTar } from './tar.js';

export interface Dataset {
  readonly metadata: Metadata;
  readonly path: string;
  readonly files: readonly string[];
  /** Its place in the file at `path`. Absent for a named pipe. */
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

export function datasetOfPair(name: string, override?: SampleFormat): Dataset {
  const meta = partnerOf(name, 'meta');
  if (!statOf(meta)?.isFile()) {
    throw new PhasebankError(`its metadata file ${meta} is missing`, {
      hint: 'To read the samples without it, give --format and --sample-rate.',
    });
  }
  const read = (file: Peekable) => readMetadata(file, { start: 0, length: file.size }, override);
  const metadata = attempting('read', meta, () => peekInto(meta, read));
  const named = datasetName(metadata);
  const path = named === undefined ? partnerOf(name, 'data') : join(dirname(meta), named);
  if (named !== undefined && dirname(realPath(path)) !== realPath(dirname(meta))) {
    throw new PhasebankError(`core:dataset names ${quoted(named)}, a link out of its folder`, { hint: OUTSIDE });
  }
  const stats = statOf(path);
  if (!stats || stats.isDirectory() || (named === undefined ? metadata.metadataOnly : !stats.isFile()))
    throw missing(metadata, path);
  const range = stats.isFile() ? { start: 0, length: Number(stats.size) } : undefined;
  return { metadata, path, files: [path, meta], range, warnings: [] };
}

export function datasetInArchive(path: string, file: Peekable, override?: SampleFormat): Dataset {
  const entries = listTar(file);
  // macOS adds a "._" file beside each that it packs.
  const [meta, ...others] = entries.filter(
    ({ name }) => /\.sigmf-meta$/i.test(name) && !posix.basename(name).startsWith('._'),
  );
  if (!meta) throw new PhasebankError('the archive holds no .sigmf-meta file', { hint: 'It may be cut off.' });
  if (meta.missing > 0) throw new PhasebankError('the archive is cut off in its metadata');
  const metadata = readMetadata(file, meta, override);
  const named = datasetName(metadata);
  const wanted = posix.normalize(
    named === undefined ? partnerOf(meta.name, 'data') : `${posix.dirname(meta.name)}/${named}`,
  );
  const range = entries.find(({ name }) => posix.normalize(name) === wanted);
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
  return { metadata, path, files: [path], range, warnings };
}
