import type { Measurement, WrittenFile } from '../block/processor.js';
import type { BackendName } from '../kernels/backends.js';
import { listOf, plural } from '../values/words.js';

export interface StepProfile {
  /** A fused chain is named `a + b + c`. */
  readonly block: string;
  readonly type: string;
  /** That the main thread spent in this block alone. */
  readonly seconds: number;
  /** Read from its first input, or given by a source. */
  readonly samples: number;
}

export interface Result extends Measurement {
  readonly unit: string;
}

export interface RunOutcome {
  readonly status: 'complete' | 'interrupted';
  readonly files: readonly WrittenFile[];
  /** By block, then by name. */
  readonly results: Readonly<Record<string, Readonly<Record<string, Result>>>>;
  readonly profile: readonly StepProfile[];
  /** The whole run, waiting and the framework's own work included. */
  readonly seconds: number;
  /** How many were at work by the end, the main one included. */
  readonly threads: number;
  readonly backend: BackendName;
}

/** One line on what a run that stopped early has left on disk. */
export function describeWritten(files: readonly WrittenFile[]): string {
  if (files.length === 0) return 'No file was written.';
  const each = files.map(
    ({ path, samples, packets }) =>
      `${path} (${plural(packets ?? samples, packets === undefined ? 'sample' : 'packet')})`,
  );
  return `Written and closed: ${listOf(each, 'and', 4)}.`;
}
