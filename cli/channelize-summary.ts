// A finished splitting, for people.
import { basename, dirname } from 'node:path';
import { type ChannelizeResult, type ChannelShardResult, type RatedChannel, rated } from '../api/channelize/result.js';
import { shardName } from '../api/shards/shard.js';
import { isStandardOutput } from '../core/host.js';
import { formatDecibels, formatHertz, plural } from '../core/values/words.js';
import { say, sayJson, table } from './print.js';

const MOST_SHOWN = 40;
const STRONGEST_SHOWN = 20;
const BAR = 12;

/** Those with the highest peaks, in their own order. */
function strongest(channels: readonly RatedChannel[]): RatedChannel[] {
  const kept = new Set([...channels].sort((a, b) => b.share - a.share).slice(0, STRONGEST_SHOWN));
  return channels.filter((channel) => kept.has(channel));
}

function whereTo({ outputs: channels }: ChannelizeResult): string {
  const [{ path, samples }] = channels;
  if (path === null) return 'Nothing was written. To keep the channels, leave out --survey.';
  const all = plural(channels.length, 'channel');
  const isEven = channels.every((channel) => channel.samples === samples);
  const amount = isEven ? plural(samples, 'sample') + (channels.length > 1 ? ` of each of ${all}` : '') : all;
  const interleaved = channels[1]?.path === path;
  const place = isStandardOutput(path) ? 'standard output' : interleaved ? path : dirname(path);
  return `Wrote ${amount} to ${place}${interleaved ? ', interleaved' : ''}.`;
}

export function showChannels(result: ChannelizeResult, json?: boolean): void {
  if (json) sayJson(result);
  else showTable(result);
}

function showTable(result: ChannelizeResult): void {
  const all = rated(result.outputs);
  const shown = all.length > MOST_SHOWN ? strongest(all) : all;
  const hasFiles = all[0].path !== null && all[0].path !== all[1]?.path && !isStandardOutput(all[0].path);
  const rows = shown.map(({ channel, centerFrequency, power, peak, share, activity, path }) => [
    String(channel),
    formatHertz(centerFrequency, 10),
    formatDecibels(power),
    formatDecibels(peak),
    `${'#'.repeat(Math.round(BAR * share))} ${activity}`.trim(),
    hasFiles && path ? basename(path) : '',
  ]);
  say('', table(['channel', 'centre', 'power', 'peak', '', hasFiles ? 'file' : ''], rows, 'rrrrll'));
  if (shown.length < all.length)
    say(`  and ${plural(all.length - shown.length, 'weaker channel')}; --json lists them all`);
  say('', whereTo(result));
}

export function showShard(result: ChannelShardResult, out?: string, json?: boolean): void {
  const [{ path, samples }] = result.outputs;
  if (json) sayJson(result);
  else
    say(
      '',
      `Shard ${shardName(result.shard)} is done: ${plural(samples, 'sample')} of each channel, in ${dirname(path)}.`,
      `When all are done, join them with: phasebank merge ${out}`,
    );
}
