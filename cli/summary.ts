// A finished run, for people.
import type { Verdict } from '../core/flowgraph/expectation.js';
import type { Result, RunOutcome } from '../core/graph/outcome.js';
import type { WrittenFile } from '../core/graph/processor.js';
import { formatCount, formatDecibels, formatHertz, formatRate, formatSeconds, plural } from '../core/values/words.js';
import { table } from './print.js';

export { filesJson } from '../study/findings-json.js';

const MOST_FILES_SHOWN = 12;
const MOST_VALUES_SHOWN = 5;

export function filesTable(files: readonly WrittenFile[]): string {
  const shown = files.length > MOST_FILES_SHOWN ? files.slice(0, MOST_FILES_SHOWN - 2) : files;
  const rows = shown.map(({ path, centerFrequency, sampleRate, samples }) => [
    path,
    centerFrequency === undefined ? '' : formatHertz(centerFrequency),
    formatRate(sampleRate),
    formatCount(samples),
  ]);
  const rest = shown.length < files.length ? `\n  and ${plural(files.length - shown.length, 'more file')}` : '';
  return table(['file', 'centre', 'rate', 'samples'], rows, 'lrrr') + rest;
}

export function profileTable({ profile, seconds }: RunOutcome): string {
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

function formatValue(value: number, unit: string): string {
  if (!Number.isFinite(value)) return 'none';
  if (unit === 'dB') return formatDecibels(Number(value.toFixed(2)), 2);
  if (unit === 'Hz') return formatHertz(Number(value.toFixed(6)), 7);
  if (unit === 's') return formatSeconds(value, 5);
  const number = Number(value.toPrecision(5));
  const small = number !== 0 && Math.abs(number) < 1e-3;
  return `${Number.isInteger(value) ? formatCount(value) : small ? number.toExponential() : number} ${unit}`.trim();
}

function formatResult({ value, unit, problem }: Result): string {
  const values = typeof value === 'number' ? [value] : Array.from(value);
  const good = values.filter(Number.isFinite).sort((a, b) => a - b);
  if (good.length === 0) return `none${problem ? `: ${problem}` : ''}`;
  const ends = new Set([good[0], good[good.length - 1]].map((end) => formatValue(end, unit)));
  const shown =
    values.length > MOST_VALUES_SHOWN
      ? `${[...ends].join(' to ')} (${plural(values.length, 'value')})`
      : values.map((each) => formatValue(each, unit)).join(', ');
  return problem ? `${shown}; ${problem}` : shown;
}

export function resultsTable({ results }: RunOutcome): string {
  const rows = Object.entries(results).flatMap(([block, named]) =>
    Object.entries(named).map(([name, result]) => [`${block}.${name}`, formatResult(result)]),
  );
  return table(['result', 'value'], rows, 'll');
}

export function checksTable(verdicts: readonly Verdict[]): string {
  const rows = verdicts.map(({ ok, check, value = Number.NaN, limit = Number.NaN, unit, channel, problem }) => {
    const where = channel === undefined ? '' : ` on channel ${channel}`;
    const found = problem ?? `${formatValue(value, unit)}${where}, against ${formatValue(limit, unit)}`;
    return [ok ? 'ok' : 'FAILED', check, found];
  });
  const failed = verdicts.filter(({ ok }) => !ok).length;
  const all = plural(verdicts.length, 'check');
  return `${table(['', 'check', 'value'], rows, 'lll')}\n\n${failed > 0 ? `${failed} of ${all} failed.` : `${all} passed.`}`;
}
