import { fileSource } from '../../blocks/io/file-source.js';
import type { BlockUse } from '../../core/block/declaration.js';
import type { Node } from '../../core/plan/node.js';

/** What a user may say about a recording. It overrides what the file says. */
export interface RecordingOptions {
  /** Such as `cu8` or `cf32`. */
  readonly format?: string;
  readonly sampleRate?: string | number;
  readonly centerFrequency?: string | number;
  /** Where to start reading: a time such as `'1.5 s'` or `'1:30'`, or a count of samples. */
  readonly start?: string | number;
  /** How much to read: a time, or a count of samples. */
  readonly duration?: string | number;
  /** Mirrors the spectrum. */
  readonly invert?: boolean;
}

export const RECORDING_OPTIONS = ['format', 'sampleRate', 'centerFrequency', 'start', 'duration', 'invert'] as const;

type Name = (typeof RECORDING_OPTIONS)[number];

/** Those of the options that are about the recording. */
export function recordingOptions<T extends Partial<Record<Name, unknown>>>(options: T): Pick<T, Name> {
  return Object.fromEntries(RECORDING_OPTIONS.map((name) => [name, options[name]])) as Pick<T, Name>;
}

type Given = Parameters<typeof fileSource.with>[0];

export function recordingSource(path: string | readonly string[], options: RecordingOptions): BlockUse {
  return fileSource.with({ path, ...recordingOptions(options), format: options.format as Given['format'] });
}

/** Gives the options to each `file_source` among the nodes, in place of its own parameters. */
export function overrideRecordings(nodes: readonly Node[], options: RecordingOptions): void {
  for (const { params } of nodes.filter(({ declaration }) => declaration === fileSource.declaration)) {
    const given = recordingSource('-', options).params;
    for (const name of RECORDING_OPTIONS) {
      if (options[name] !== undefined) Object.assign(params, { [name]: given[name] });
    }
  }
}
