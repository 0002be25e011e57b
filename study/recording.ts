import { fileSource } from '../blocks/sources/file-source.js';
import type { BlockUse } from '../core/graph/declaration.js';

/** What the command line may say about a recording. It overrides what the file says. */
export interface RecordingOptions {
  readonly format?: string;
  readonly sampleRate?: string;
  readonly centerFrequency?: string;
}

type Given = Parameters<typeof fileSource.with>[0];

export function recordingSource(path: string, { format, sampleRate, centerFrequency }: RecordingOptions): BlockUse {
  return fileSource.with({ path, format: format as Given['format'], sampleRate, centerFrequency });
}
