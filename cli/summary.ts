// A finished run, for people.

import { foundInWords, resultRows } from '../api/run/findings-text.js';
import type { ExpectationResult, Measurements } from '../api/run/result.js';
import type { WrittenFile } from '../core/block/processor.js';
import type { RunOutcome } from '../core/run/outcome.js';
import { formatCount, formatHertz, formatRate, formatSeconds, plural } from '../core/values/words.js';
import { table } from './print.js';

const MOST_FILES_SHOWN = 12;

export function filesTable(files: readonly WrittenFile[]): string {
  const shown = files.length > MOST_FILES_SHOWN ? files.slice(0, MOST_FILES_SHOWN - 2) : files;
  const rows = shown.map(({ path, centerFrequency, sampleRate, samples, packets }) => [
    path,
    centerFrequency === undefined ? '' : formatHertz(centerFrequency),
    packets === undefined ? formatRate(sampleRate) : '',
    packets === undefined ? formatCount(samples) : plural(packets, 'packet'),
  ]);
  const rest = shown.length < files.length ? `\n  and ${plural(files.length - shown.length, 'more file')}` : '';
  return table(['file', 'centre', 'rate', 'samples'], rows, 'lrrr') + rest;
}

export function profileTable({ profile, seconds }: Pick<RunOutcome, 'profile' | 'seconds'>): string {
  const share = (part: number) => `${((100 * part) / seconds).toFixed(1)} %`;
  const rows = profile.map((row) => [
    row.block,
    formatCount(row.samples),
    formatSeconds(row.seconds),
    share(row.seconds),
  ]);
  const rest = profile.reduce((left, row) => left - row.seconds, seconds);
  rows.push(['(set-up, framework and waiting)', '', formatSeconds(rest), share(rest)]);
  return table(['block', 'samples', 'time', 'share'], rows, 'lrrr');
}

export const resultsTable = (found: Measurements): string => table(['result', 'value'], resultRows(found), 'll');

export function checksTable(verdicts: readonly ExpectationResult[]): string {
  const rows = verdicts.map((verdict) => [verdict.ok ? 'ok' : 'FAILED', verdict.check, foundInWords(verdict)]);
  const failed = verdicts.filter(({ ok }) => !ok).length;
  const all = plural(verdicts.length, 'check');
  return `${table(['', 'check', 'value'], rows, 'lll')}\n\n${failed > 0 ? `${failed} of ${all} failed.` : `${all} passed.`}`;
}
