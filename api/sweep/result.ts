// A sweep's rows as plain data.
import type { WrittenFile } from '../../core/block/processor.js';
import type { Point } from './point.js';
import type { Rows } from './rows.js';

export interface SweepRow extends Pick<Point, 'ok' | 'results' | 'expectations' | 'problems' | 'warnings'> {
  /** The varied ones: each a number in Hz, s, dB or rad, or else text. */
  readonly variables: Readonly<Record<string, number | string>>;
  /** Why the point did not run to its end. */
  readonly error?: string;
  readonly outputs: readonly WrittenFile[];
}

export interface SweepResult extends Pick<Rows, 'backend'> {
  readonly status: 'complete' | 'interrupted';
  /** Whether every point ran to its end and met its checks. */
  readonly ok: boolean;
  /** One for each finished point, with the last variable changing fastest. */
  readonly rows: readonly SweepRow[];
}

export function sweepResult({ grid, rows, backend }: Rows, status: SweepResult['status'] = 'complete'): SweepResult {
  return {
    status,
    backend,
    ok: status === 'complete' && rows.every(({ point }) => point.ok),
    rows: rows.map(({ levels, point: { results, ok, error, expectations, problems, warnings, outputs } }) => {
      const variables = Object.fromEntries(levels.map(({ value }, i) => [grid.axes[i].name, value]));
      return {
        variables,
        results,
        ok,
        error: error?.message,
        expectations,
        problems,
        warnings,
        outputs: outputs.map(fileOf),
      };
    }),
  };
}

/** Points are stored in snake_case. */
function fileOf({ center_frequency, sample_rate, ...file }: Point['outputs'][number]): WrittenFile {
  return { ...file, centerFrequency: center_frequency, sampleRate: sample_rate };
}
