// Where channels go, and what their files are called.

import { literalPath } from '../../blocks/io/file-sink.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { Rational } from '../../core/stream/rational.js';
import { RAW_FORMAT_NAMES, RAW_FORMATS } from '../../formats/raw.js';
import type { Format } from '../../formats/table.js';

export const OUT_FORMATS: readonly Format[] = [
  'sigmf',
  'wav',
  ...RAW_FORMAT_NAMES.filter((name) => RAW_FORMATS[name].type === 'complex'),
];

export interface Destination {
  /** A folder, or a stream that takes the channels interleaved. */
  readonly out: string;
  readonly format?: Format;
}

export interface Naming {
  readonly rate: Rational;
  /** Whether channels may share a frequency, as those of several recorded channels do. */
  readonly numbered: boolean;
}

/** Unless forced, the first of `usual`, `usual`-2 … that does not exist, so that runs neither clash nor mix their files. */
export function folderFor(host: Host, usual: string, force: boolean): string {
  let folder = usual;
  for (let count = 2; !force && host.stat(folder); count++) folder = `${usual}-${count}`;
  return folder;
}

/** Undefined for a survey. */
export function destinationOf(
  host: Host,
  asked: { out?: string; outFormat?: Format; survey: boolean; force: boolean },
): Destination | undefined {
  const { out, outFormat: format, survey, force } = asked;
  if (!survey) return { out: out ?? folderFor(host, 'channels', force), format };
  if (out === undefined && format === undefined) return undefined;
  throw new PhasebankError(`--survey writes no channels, so it takes no ${format ? '--out-format' : '--out'}`, {
    hint: 'Leave out --survey: the powers are listed either way.',
  });
}

/** The parameters of the file sink. A raw file has no header, so its name says what rtl_433 and `info` need. */
export function sinkParams(
  host: Host,
  { out, format }: Destination,
  { rate, numbered }: Naming,
): { path: string; format: Format } {
  if (host.isStream(out)) {
    if (format !== 'sigmf') return { path: literalPath(out), format: format ?? 'cf32' };
    throw new PhasebankError('SigMF is a pair of files, which a pipe cannot carry', {
      hint: 'Give --out a folder, or try --out-format cf32 or wav.',
    });
  }
  if (out === '' || host.stat(out)?.kind === 'file') {
    throw new PhasebankError(`--out takes a folder, and "${out}" is ${out === '' ? 'no name' : 'a file'}`, {
      hint: 'For example: --out channels',
    });
  }
  const chosen = format ?? 'sigmf';
  const statedRate = `_${Number(rate.toNumber().toFixed(6))}sps`;
  const ending = chosen === 'sigmf' ? '.sigmf-data' : chosen === 'wav' ? '.wav' : `${statedRate}.${chosen}`;
  return {
    path: host.join(literalPath(out), `channel${numbered ? '{channel}' : ''}_{frequency}Hz${ending}`),
    format: chosen,
  };
}
