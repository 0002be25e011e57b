import type { RunOutcome } from '../../core/run/outcome.js';
import { formatDecibels, formatHertz } from '../../core/values/words.js';

export interface FoundSignal {
  /** Seconds into the recording. */
  readonly start: number;
  readonly duration: number;
  readonly centerFrequency: number;
  /** The band that holds 99 % of its power. */
  readonly bandwidth: number;
  /** Its power over that of the noise in this band. */
  readonly snrDb: number;
  /** A steady signal is on for all of what was read. */
  readonly kind: 'steady' | 'burst';
  /** In a recording of several channels. */
  readonly channel?: number;
  /** The file that it was cut out to. */
  readonly path?: string;
}

export interface ScanResult extends Pick<RunOutcome, 'status'> {
  readonly recording: string;
  /** In order of time. */
  readonly signals: readonly FoundSignal[];
  /** The copy of the recording that has an annotation for each signal. */
  readonly annotated?: string;
  readonly warnings: readonly string[];
}

/** For the terminal and for a report. */
export function signalTable({ signals }: ScanResult) {
  const hasFiles = signals.some(({ path }) => path !== undefined);
  return {
    heading: ['', 'start', 'length', 'centre', 'width', 'SNR', 'kind', ...(hasFiles ? ['file'] : [])],
    align: 'rrrrrrll',
    rows: signals.map(({ start, duration, centerFrequency, bandwidth, snrDb, kind, path = '' }, i) => [
      String(i + 1),
      `${start.toFixed(3)} s`,
      `${duration.toFixed(3)} s`,
      formatHertz(100 * Math.round(centerFrequency / 100), 12),
      formatHertz(bandwidth, 3),
      formatDecibels(snrDb),
      kind,
      ...(hasFiles ? [path] : []),
    ]),
  };
}
