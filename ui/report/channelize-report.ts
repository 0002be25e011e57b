import { type ChannelizeResult, rated } from '../../api/channelize/result.js';
import { formatCount, formatDecibels, formatHertz } from '../../core/values/words.js';
import type { Item, Report } from './model.js';

/** The plan and the channels' powers, for the top of a report. */
export function channelReport({ recording, explanation, outputs }: ChannelizeResult): Report {
  const rising = rated(outputs).sort((a, b) => a.centerFrequency - b.centerFrequency);
  const plot: Item = {
    kind: 'lines',
    title: 'Power by channel',
    caption: 'A peak far above the mean shows a channel that is used in bursts.',
    width: 'full',
    x: { label: 'Centre', unit: 'Hz' },
    y: { label: 'Power', unit: 'dB' },
    at: rising.map(({ centerFrequency }) => centerFrequency),
    series: [
      { name: 'mean', y: rising.map(({ power }) => power), style: 'marked' },
      { name: 'peak', y: rising.map(({ peak }) => peak), style: 'dots' },
    ],
  };
  const table: Item = {
    kind: 'table',
    title: 'The strongest first',
    heading: ['channel', 'centre', 'power', 'peak', 'activity', 'samples', 'file'],
    align: 'rrrrlrl',
    rows: [...rising]
      .sort((a, b) => b.share - a.share)
      .map(({ channel, centerFrequency, power, peak, share, activity, samples, path }) => [
        String(channel),
        formatHertz(centerFrequency, 12),
        formatDecibels(power),
        { text: formatDecibels(peak), share },
        activity,
        formatCount(samples),
        path ?? '',
      ]),
  };
  return {
    title: `Channels of ${recording}`,
    description: explanation.join(' '),
    sections: [{ title: 'Channels', items: rising.length > 1 ? [plot, table] : [table] }],
  };
}
