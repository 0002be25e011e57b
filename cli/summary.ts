// A finished run, for people and as JSON.
import type { RunOutcome } from '../core/graph/outcome.js';
import type { WrittenFile } from '../core/graph/processor.js';
import { formatCount, formatHertz, formatRate, formatSeconds, plural } from '../core/values/words.js';
import { table } from './print.js';

const MOST_FILES_SHOWN = 12;

export function filesJson(files: readonly WrittenFile[]) {
  return files.map(({ path, channel, centerFrequency, sampleRate, samples, delay, clipped }) => ({
    path,
    channel,
    center_frequency: centerFrequency,
    sample_rate: sampleRate,
    samples,
    delay,
    clipped,
  }));
}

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

export function profileJson({ profile, seconds }: RunOutcome) {
  return profile.map((row) => ({ ...row, share: row.seconds / seconds }));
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
