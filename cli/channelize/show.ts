// A finished splitting, for people.
import { basename, dirname } from 'node:path';
import { type Rated, rated, type Summary, summaryJson } from '../../api/channelize/summary.js';
import { formatDecibels, formatHertz, plural } from '../../core/values/words.js';
import { isStandardOutput } from '../../host/node/live/standard-streams.js';
import { say, sayJson, table } from '../print.js';

const MOST_SHOWN = 40;
const STRONGEST_SHOWN = 20;
const BAR = 12;

/** Those with the highest peaks, in their own order. */
function strongest(channels: readonly Rated[]): Rated[] {
  const kept = new Set([...channels].sort((a, b) => b.share - a.share).slice(0, STRONGEST_SHOWN));
  return channels.filter((channel) => kept.has(channel));
}

function whereTo({ channels }: Summary): string {
  const [{ path, samples }] = channels;
  if (path === undefined) return 'Nothing was written. To keep the channels, leave out --survey.';
  const amount =
    plural(samples, 'sample') + (channels.length > 1 ? ` of each of ${plural(channels.length, 'channel')}` : '');
  const interleaved = channels[1]?.path === path;
  const place = isStandardOutput(path) ? 'standard output' : interleaved ? path : dirname(path);
  return `Wrote ${amount} to ${place}${interleaved ? ', interleaved' : ''}.`;
}

export function show(summary: Summary, json?: boolean): void {
  if (json) sayJson(summaryJson(summary));
  else showTable(summary);
}

function showTable(summary: Summary): void {
  const all = rated(summary.channels);
  const shown = all.length > MOST_SHOWN ? strongest(all) : all;
  const hasFiles = all[0].path !== undefined && all[0].path !== all[1]?.path && !isStandardOutput(all[0].path);
  const rows = shown.map(({ channel, centerFrequency, power, peak, share, activity, path = '' }) => [
    String(channel),
    formatHertz(centerFrequency, 10),
    formatDecibels(power),
    formatDecibels(peak),
    `${'#'.repeat(Math.round(BAR * share))} ${activity}`.trim(),
    hasFiles ? basename(path) : '',
  ]);
  say('', table(['channel', 'centre', 'power', 'peak', '', hasFiles ? 'file' : ''], rows, 'rrrrll'));
  if (shown.length < all.length)
    say(`  and ${plural(all.length - shown.length, 'weaker channel')}; --json lists them all`);
  say('', whereTo(summary));
}
