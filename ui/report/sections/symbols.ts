import type { Edge } from '../../../core/plan/plan.js';
import { formatCount } from '../../../core/values/words.js';
import type { Figure, Item, Section } from '../model.js';
import { eyeOf, leastForEye } from '../watch/eye.js';
import type { SymbolWatch } from '../watch/symbol-watch.js';
import { channelName, streamName, topPositions } from './signals.js';

export function symbolSection(watches: ReadonlyMap<Edge, SymbolWatch>): Section {
  return {
    title: 'Symbols',
    text: 'The last few hundred of the run. Tight clusters and a wide-open eye mean few errors.',
    items: [...watches].flatMap(([edge, watch]) => itemsOf(edge, watch)),
  };
}

function itemsOf(edge: Edge, watch: SymbolWatch): Item[] {
  const last = watch.last();
  const { period } = watch;
  if (!last || last.samples.length < (period === 1 ? 1 : leastForEye(period))) return [];
  const { samples, start } = last;
  const { channels } = edge.spec;
  const name = streamName(edge);
  const options = samples.spec.channels.map((channel, c) => ({
    name: channelName(channel),
    figures:
      period === 1
        ? [
            {
              kind: 'constellation',
              title: `Constellation after ${name}`,
              points: samples.channel(c),
              width: 'full',
            } as const,
          ]
        : eyeFigures(name, eyeOf(edge.spec, period, samples.channel(c), start)),
  }));
  const caption =
    options.length < channels.length ? `The first ${options.length} of ${formatCount(channels.length)} channels.` : '';
  const { selected } = topPositions(
    options.map((_, c) => samples.channel(c).reduce((sum, part) => sum + part ** 2, 0)),
  );
  return [{ kind: 'choice', label: 'Channel', options, selected, caption, width: period === 1 ? 'half' : 'full' }];
}

function eyeFigures(name: string, { eye, constellation }: ReturnType<typeof eyeOf>): Figure[] {
  return [
    {
      ...eye,
      title: `Eye diagram after ${name}`,
      caption: "Two symbols at a time, overlaid. By the stream's delay, a symbol is due at 0.",
    },
    {
      ...constellation,
      title: `Constellation after ${name}`,
      caption: 'Sampled at 0 in the eye, with no recovery of timing or carrier.',
    },
  ];
}
