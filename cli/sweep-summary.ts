// A finished sweep, for people or as JSON.

import { join } from 'node:path';
import { type Shard, shardName } from '../api/shards/shard.js';
import { sweepResult } from '../api/sweep/result.js';
import { describeSettings, faultOf, type Rows, scalarColumnsOf, tableOf } from '../api/sweep/rows.js';
import type { SweepHeading } from '../api/sweep/shards.js';
import { plural } from '../core/values/words.js';
import type { ReportFile } from '../ui/report/file.js';
import { complain, say, sayJson, table, warn } from './print.js';

const MOST_ROWS_SHOWN = 200;
const MOST_COLUMNS_SHOWN = 10;
const MOST_FAULTS_SHOWN = 10;

/** Prints the rows, then `closing`, and sets the exit code. */
export function presentRows(all: Rows, json: boolean | undefined, closing: readonly string[]): void {
  const points = all.rows.map(({ point }) => point);
  for (const warning of [...new Set(points.flatMap(({ warnings }) => warnings))].slice(0, MOST_FAULTS_SHOWN))
    warn(warning);
  const failed = points.filter(({ ok }) => !ok);
  if (failed.length > 0) process.exitCode = 1;
  const error = points[0]?.error;
  if (error && points.length > 1 && points.every((point) => point.error?.message === error.message)) {
    complain([`error: at every point, ${error.message}`, ...(error.hint?.split('\n') ?? [])].join('\n  '));
    process.exitCode = 2;
  }
  if (json) {
    sayJson(sweepResult(all));
    return;
  }

  const columns = scalarColumnsOf(all);
  const shown = { ...all, rows: all.rows.slice(0, MOST_ROWS_SHOWN) };
  const { heading, cells, align } = tableOf(shown, columns.slice(0, MOST_COLUMNS_SHOWN));
  say(table(heading, cells, align));
  const hidden = Object.entries({ row: points.length - MOST_ROWS_SHOWN, result: columns.length - MOST_COLUMNS_SHOWN });
  const rest = hidden.filter(([, count]) => count > 0).map(([noun, count]) => plural(count, `more ${noun}`));
  if (rest.length > 0) say(`  and ${rest.join(' and ')}, which --out and --json give`);
  const faults = failed.slice(0, MOST_FAULTS_SHOWN).map((point) => `  ${describeSettings(point)}: ${faultOf(point)}`);
  if (failed.length > 0) say('', `${failed.length} of ${plural(points.length, 'point')} failed:`, ...faults);
  const doubts = points.flatMap((point) =>
    point.problems.map(({ block, result, problem }) => `  ${describeSettings(point)}: ${block}.${result}: ${problem}`),
  );
  if (doubts.length > 0)
    say('', `${plural(doubts.length, 'result')} cannot be trusted:`, ...doubts.slice(0, MOST_FAULTS_SHOWN));
  say('', ...closing);
}

export async function writeSweepReport(file: ReportFile | undefined, rows: Rows, heading: SweepHeading): Promise<void> {
  if (!file) return;
  const { sweepReport, sweepRepeatSection } = await import('../ui/report/sweep-report.js');
  file.write(sweepReport(rows, heading), sweepRepeatSection(rows, heading));
}

export function describeOutputs(out?: string, shard?: Shard): string {
  if (out === undefined) return 'To keep the points, with the results as CSV and JSON, add --out FOLDER.';
  if (shard) return `Shard ${shardName(shard)} is finished. When all are, run: phasebank merge ${out}`;
  return `The results are in ${join(out, 'results.csv')} and results.json.`;
}
