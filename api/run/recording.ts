import { fileSource } from '../../blocks/io/file-source.js';
import type { BlockUse } from '../../core/block/declaration.js';
import type { Node } from '../../core/plan/node.js';

/** What a user may say about a recording. It overrides what the file says. */
export interface RecordingOptions {
  /** Such as `cu8` or `cf32`. */
  readonly format?: string;
  readonly sampleRate?: string | number;
  readonly centerFrequency?: string | number;
}

type Given = Parameters<typeof fileSource.with>[0];

export function recordingSource(path: string, { format, sampleRate, centerFrequency }: RecordingOptions): BlockUse {
  return fileSource.with({ path, format: format as Given['format'], sampleRate, centerFrequency });
}

/** Gives the options to each `file_source` among the nodes, in place of its own parameters. */
export function overrideRecordings(nodes: readonly Node[], options: RecordingOptions): void {
  for (const { params } of nodes.filter(({ declaration }) => declaration === fileSource.declaration)) {
    const given = recordingSource('-', options).params;
    for (const name of ['format', 'sampleRate', 'centerFrequency'] as const) {
      if (options[name] !== undefined) Object.assign(params, { [name]: given[name] });
    }
  }
}
