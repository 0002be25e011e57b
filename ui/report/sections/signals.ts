// Spectra, waterfalls and time series of the streams that were watched.

import { toDecibels } from '../../../core/measure/levels.js';
import { hopOf, Spectrum } from '../../../core/measure/welch.js';
import type { Edge } from '../../../core/plan/plan.js';
import type { Channel } from '../../../core/stream/spec.js';
import { formatCount, formatHertz, formatRate, formatSeconds, plural } from '../../../core/values/words.js';
import type { Axis, Item, Lines, Section, Series, Span, Waterfall } from '../model.js';
import { bandsOf } from '../watch/bands.js';
import { isStimulus, splitOf } from '../watch/choose.js';
import { MOST_CHANNELS_SHOWN } from '../watch/first-channels.js';
import type { StreamWatch } from '../watch/stream-watch.js';
import { decibelAxis, FREQUENCY, LEVEL, OFFSET, POWER, peaksOf, TIME } from './axes.js';

const MOST_COLUMNS = 1024;
const MOST_BARS = 4096;
/** A channel whose power rises to this many times its mean is also shown at its loudest. */
const BURST = 4;
const SAMPLES_SHOWN = 128;

export const channelName = ({ index, frequency }: Channel): string => `${index} at ${formatHertz(frequency)}`;

export function streamName({ from, port }: Edge): string {
  if (isStimulus(from)) return from.name.split('/')[0];
  return from.outputEdges.length > 1 ? `${from.name}.${port}` : from.name;
}

const levelsOf = (spectrum: Spectrum) => Float32Array.from(spectrum.bins, (bin) => toDecibels(spectrum.level(bin)));

export function spectrumSeries(name: string, spectrum: Spectrum, rate: number, centre = 0): Series {
  const step = rate / spectrum.size;
  return { name, x: { start: centre + spectrum.bins[0] * step, step }, y: levelsOf(spectrum) };
}

export function signalSection(edge: Edge, watch: StreamWatch): Section {
  const { channels, rate, type } = edge.spec;
  const name = streamName(edge);
  const isInput = isStimulus(edge.from) || edge.from.inputEdges.length === 0 || splitOf(edge);
  const kind = channels.length > 1 ? 'Channels' : isInput ? 'Input' : 'Output';
  const each = channels.length > 1 ? `${plural(channels.length, 'channel')}, each of ` : '';
  const length = `${plural(watch.samples, `${type} sample`)} at ${formatRate(rate)}`;
  const plots = () => (channels.length > 1 ? bundlePlots(watch) : streamPlots(watch, edge));
  return {
    title: name === kind.toLowerCase() ? kind : `${kind} (${name})`,
    text: `${each}${length}: ${formatSeconds(watch.samples / rate.toNumber())}.`,
    items: watch.samples < 2 ? [{ kind: 'text', text: 'There are too few samples to plot.' }] : plots(),
  };
}

function streamPlots(watch: StreamWatch, edge: Edge): Item[] {
  const bands = bandsOf(edge);
  const { spec, size, spectra } = watch;
  const rate = spec.rate.toNumber();
  const mean = spectrumSeries('mean', watch.meanSpectra([0])[0], rate, spec.frequency.toNumber());
  const rows = (spectra?.means() ?? []).map((row) => levelsOf(new Spectrum(row, spec.type !== 'complex')));
  const moments = [...rows, levelsOf(watch.loudestSpectrum(0))];
  const peak = Float32Array.from(mean.y, (level, k) => Math.max(level, ...moments.map((row) => row[k] || level)));
  const spectrum: Lines = {
    kind: 'lines',
    title: 'Spectrum',
    caption: `A tone of amplitude 1 reads 0 dB.${bands.length > 0 ? ' The shaded bands are the channels.' : ''}`,
    x: FREQUENCY,
    y: decibelAxis(LEVEL, [...mean.y, ...peak]),
    series:
      rows.length > 1
        ? [
            { ...mean, name: 'highest', y: peak, colour: 1 },
            { ...mean, colour: 0 },
          ]
        : [mean],
    bands,
  };
  const series = splitOf(edge) ? [] : [timeSeries(watch, 0), powerHistory(watch, watch.powers.means(), 0)];
  if (!spectra || rows.length < 2) return [spectrum, timeSeries(watch, 0)];
  const low = spec.frequency.toNumber() - (spec.type === 'complex' ? rate / 2 : 0) - rate / size / 2;
  const x = { ...FREQUENCY, min: low, max: low + (rows[0].length * rate) / size };
  const thinned = watch.isThinned
    ? ' A row is the mean of segments spread over its time, so it may miss a short burst.'
    : '';
  const caption = `Time runs down the page, ${formatSeconds(spectra.span / rate)} a row. Brighter is stronger.${thinned}`;
  // A segment belongs at its middle.
  const first = (size - hopOf(size)) / 2 / rate;
  const picture = waterfallOf(rows, x, { min: first, max: first + (rows.length * spectra.span) / rate }, LEVEL);
  return [spectrum, { ...picture, title: 'Waterfall', caption, bands }, ...series];
}

function waterfallOf(rows: readonly Float32Array[], x: Axis & Span, time: Span, axis: Axis): Waterfall {
  const pooled = rows.map((row) => peaksOf(row, MOST_COLUMNS));
  const levels = pooled.flatMap(({ peaks }) => [...peaks]);
  const sorted = Float32Array.from(levels.filter(Number.isFinite)).sort();
  // The darkest tenth is the floor, so that the colours are spent on what stands above it.
  const max = Math.ceil(sorted.at(-1) ?? 0);
  const min = Math.max(max - 120, Math.min(max - 20, Math.floor(sorted[Math.floor(sorted.length / 10)] ?? 0)));
  const [{ peaks, group }] = pooled;
  return {
    kind: 'waterfall',
    x: { ...x, max: x.min + ((x.max - x.min) * peaks.length * group) / rows[0].length },
    y: { ...TIME, ...time },
    level: { ...axis, min, max },
    columns: peaks.length,
    cells: Uint8Array.from(levels, (level) => Math.max(0, Math.round((255 * (level - min)) / (max - min)))),
  };
}

/** Channels by their index if the indices count up, and otherwise by their place. */
export function channelAxis(channels: readonly Channel[]): { x: Axis; start: number } {
  const counted = channels.every(({ index }, c) => index === channels[0].index + c);
  return counted
    ? { x: { label: 'Channel', whole: true }, start: channels[0].index }
    : { x: { label: 'Place in the bundle', whole: true }, start: 0 };
}

/** The places of the channels that score highest, as many as are shown, in the bundle's order. */
export function topPositions(scores: ArrayLike<number>): { positions: number[]; selected: number } {
  const ranked = Array.from(scores, (_, c) => c).sort((a, b) => (scores[b] || 0) - (scores[a] || 0));
  const positions = ranked.slice(0, MOST_CHANNELS_SHOWN).sort((a, b) => a - b);
  return { positions, selected: positions.indexOf(ranked[0]) };
}

function bundlePlots(watch: StreamWatch): Item[] {
  const { channels, rate } = watch.spec;
  const [powers, history] = [watch.powers.mean(), watch.powers.means()];
  const { x, start } = channelAxis(channels);
  const { peaks, group } = peaksOf(Float32Array.from(powers, toDecibels), MOST_BARS);
  const rows = history.map((row) => Float32Array.from(row, toDecibels));
  const across = { ...x, min: start - 0.5, max: start + channels.length - 0.5 };
  const { positions, selected } = topPositions(powers);
  const spectra = watch.meanSpectra(positions).map((mean, i) => {
    const loudest = {
      ...spectrumSeries('at its loudest', watch.loudestSpectrum(positions[i]), rate.toNumber()),
      colour: 1,
    };
    if (!watch.spectra) return [loudest];
    const bursts = history.some((row) => row[positions[i]] > BURST * powers[positions[i]]);
    return [...(bursts ? [loudest] : []), { ...spectrumSeries('mean', mean, rate.toNumber()), colour: 0 }];
  });
  const caption = !watch.spectra
    ? 'At its loudest.'
    : watch.isThinned
      ? 'The mean is of segments spread over the run.'
      : '';
  // One scale for all, so that channels can be compared by stepping through them.
  const y = decibelAxis(
    LEVEL,
    spectra.flat().flatMap((series) => [...series.y]),
    160,
  );
  const options = positions.map((position, i) => ({
    name: channelName(channels[position]),
    figures: [
      { kind: 'lines', title: 'Spectrum', caption, x: OFFSET, y, series: spectra[i] } as const,
      timeSeries(watch, position),
      powerHistory(watch, history, position),
    ].map((figure) => ({ ...figure, width: 'third' as const })),
  }));
  const some = `These are the ${positions.length} strongest of ${formatCount(channels.length)} channels.`;
  return [
    {
      kind: 'lines',
      title: 'Power in each channel',
      caption: `The mean over the whole run.${group > 1 ? ` Each bar is the highest of ${group} channels.` : ''}`,
      x,
      y: decibelAxis(POWER, peaks, 160),
      series: [{ name: 'power', x: { start, step: group }, y: peaks, style: 'bars' }],
    },
    {
      ...waterfallOf(rows, across, { min: 0, max: (rows.length * watch.powers.span) / rate.toNumber() }, POWER),
      title: 'When each channel is busy',
    },
    { kind: 'choice', label: 'Channel', options, selected, caption: positions.length < channels.length ? some : '' },
  ];
}

export function timeSeries(watch: StreamWatch, position: number): Lines {
  const { samples, start } = watch.excerpt(position);
  // A segment is kept for its energy, which may lie anywhere in it.
  const values = samples.channel(0);
  const most = values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
  const onset = Math.floor(values.findIndex((value) => Math.abs(value) >= most / 2) / samples.width);
  const from = Math.max(0, Math.min(samples.length - SAMPLES_SHOWN, onset - SAMPLES_SHOWN / 4));
  const shown = samples.slice(from, from + SAMPLES_SHOWN).channel(0);
  const names = samples.width === 2 ? ['in phase', 'quadrature'] : ['value'];
  const step = 1 / watch.spec.rate.toNumber();
  return {
    kind: 'lines',
    title: 'Time series',
    caption: start > 0 ? 'From when it was near its loudest.' : '',
    x: TIME,
    y: { label: 'Amplitude' },
    at: { start: (start + from) * step, step },
    series: names.map((name, part) => ({ name, y: shown.filter((_, i) => i % samples.width === part) })),
  };
}

function powerHistory({ powers, spec }: StreamWatch, history: readonly Float64Array[], position: number): Lines {
  const y = Float32Array.from(history, (row) => toDecibels(row[position]));
  const step = powers.span / spec.rate.toNumber();
  const series = [{ name: 'power', x: { start: step / 2, step }, y }];
  return { kind: 'lines', title: 'Power over the run', x: TIME, y: decibelAxis(POWER, y), series };
}
