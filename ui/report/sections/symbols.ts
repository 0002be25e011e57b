import { Interpolator } from '../../../core/dsp/digital/interpolator.js';
import { reference } from '../../../core/kernels/reference/index.js';
import { Workspace } from '../../../core/memory/workspace.js';
import type { Edge } from '../../../core/plan/plan.js';
import { formatCount } from '../../../core/values/words.js';
import type { Figure, Item, Section } from '../model.js';
import type { SymbolWatch } from '../watch/symbol-watch.js';
import { channelName, streamName, topPositions } from './signals.js';

const TRACES = 48;
/** Points a symbol in a trace, which lasts two symbols. */
const DENSITY = 12;
/** Good to −60 dB for the band that 1.5 samples per symbol can hold. */
const [REACH, BETA] = [12, 6];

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
  if (!last || last.samples.length < (period === 1 ? 1 : 2 * REACH + 4 * period)) return [];
  const { samples, start } = last;
  const { channels, delay, rate } = edge.spec;
  // Symbol k is due at k / symbolRate + delay.
  const due = delay.times(rate).toNumber() - start;
  const first = due + period * Math.ceil((REACH + period - due) / period);
  const interpolator = new Interpolator(REACH, BETA, new Workspace(reference));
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
        : eyeOf(name, samples.channel(c), first, period, interpolator),
  }));
  const caption =
    options.length < channels.length ? `The first ${options.length} of ${formatCount(channels.length)} channels.` : '';
  const { selected } = topPositions(
    options.map((_, c) => samples.channel(c).reduce((sum, part) => sum + part ** 2, 0)),
  );
  return [{ kind: 'choice', label: 'Channel', options, selected, caption, width: period === 1 ? 'half' : 'full' }];
}

function eyeOf(name: string, x: Float32Array, first: number, period: number, interpolator: Interpolator): Figure[] {
  const valueAt = (symbol: number) => {
    const at = first + symbol * period;
    const [re, im] = interpolator.read(x, 0, { fraction: at, step: 0, first: 0, end: 1 });
    return [re, im];
  };
  const symbols = Math.floor((x.length / 2 - 1 - REACH - first) / period);
  const traces = Array.from({ length: Math.min(TRACES, symbols) }, (_, k) =>
    Float32Array.from({ length: 2 * DENSITY + 1 }, (_, n) => valueAt(symbols - 2 - k + n / DENSITY)[0]),
  );
  return [
    {
      kind: 'eye',
      title: `Eye diagram after ${name}`,
      caption: "Two symbols at a time, overlaid. By the stream's delay, a symbol is due at 0.",
      at: { start: -1, step: 1 / DENSITY },
      traces,
    },
    {
      kind: 'constellation',
      title: `Constellation after ${name}`,
      caption: 'Sampled at 0 in the eye, with no recovery of timing or carrier.',
      points: Float32Array.from(Array.from({ length: symbols }, (_, k) => valueAt(k)).flat()),
    },
  ];
}
