// Frames as the figures that a report draws. Each plot gives a line in words on what it shows.
import { positionOfLargest } from '../../../../core/measure/levels.js';
import { formatDecibels, formatHertz } from '../../../../core/values/words.js';
import type { Span } from '../../../plots/figures.js';
import { drawLines } from '../../../plots/lines.js';
import { drawConstellation, drawEye } from '../../../plots/symbols.js';
import { drawWaterfall } from '../../../plots/waterfall.js';
import { decibelAxis, FREQUENCY, LEVEL, POWER, TIME } from '../../../report/sections/axes.js';
import type { Frame } from '../../engine/run/messages.js';
import { type EdgeHistory, MOST_ROWS } from './edge-history.js';

/** Frames for which an axis stays wider than its data needs. */
const STEADY_FRAMES = 40;

/** A range that widens at once and narrows late, so that an axis does not flicker. */
export class SteadyRange {
  private recent: Span[] = [];

  around(needed: Span): Span {
    this.recent = [...this.recent.slice(1 - STEADY_FRAMES), needed];
    return { min: Math.min(...this.recent.map(({ min }) => min)), max: Math.max(...this.recent.map(({ max }) => max)) };
  }

  levels(values: Iterable<number>, depth: number): Span {
    const { min, max } = this.around(decibelAxis(LEVEL, values, depth));
    return { min: Math.max(min, max - depth), max };
  }

  /** In steps of √2. */
  reach(lists: readonly Float32Array[]): number {
    let peak = 1e-12;
    for (const list of lists)
      for (const value of list) if (Math.abs(value) > peak && Number.isFinite(value)) peak = Math.abs(value);
    return this.around({ min: 0, max: Math.SQRT2 ** Math.ceil(2 * Math.log2(1.1 * peak)) }).max;
  }
}

export interface Canvas {
  readonly host: HTMLElement;
  readonly range: SteadyRange;
  readonly history: EdgeHistory;
  /** Given a place in the bundle. */
  onChannel(position: number): void;
}

type Draw = (frame: Frame, canvas: Canvas) => string | undefined;

const powers: Draw = ({ powers, channel }, { host, range, onChannel }) => {
  if (!powers) return undefined;
  const { label, at, values } = powers;
  const plot = drawLines(host, {
    kind: 'lines',
    x: { label, whole: true },
    y: { ...POWER, ...range.levels(values, 120) },
    series: [{ name: 'power', x: at, y: values, style: 'bars' }],
    bands: [{ from: at.start + channel.position - 0.5, to: at.start + channel.position + 0.5 }],
    marks: [{ x: at.start + channel.position }],
  });
  if (plot) {
    plot.over.onclick = ({ clientX }) => {
      const clicked = plot.posToVal(clientX - plot.over.getBoundingClientRect().left, 'x');
      onChannel(Math.max(0, Math.min(values.length - 1, Math.round(clicked - at.start))));
    };
  }
  return `channel ${channel.index}: ${formatDecibels(values[channel.position])}`;
};

const spectrum: Draw = ({ spectrum }, { host, range, history }) => {
  if (!spectrum) return undefined;
  const { at, values } = spectrum;
  const peaks = history.peaks ?? values;
  drawLines(host, {
    kind: 'lines',
    x: FREQUENCY,
    y: { ...LEVEL, ...range.levels([...values, ...peaks], 120) },
    at,
    series: [
      { name: 'highest', y: peaks, colour: 1 },
      { name: 'now', y: values, colour: 0 },
    ],
  });
  const top = positionOfLargest(values);
  const frequency = at.start + top * at.step;
  // No more digits than a bin resolves.
  const digits = Math.max(1, 1 + Math.floor(Math.log10(Math.abs(frequency))) - Math.floor(Math.log10(at.step)));
  return `peak ${formatDecibels(values[top])} at ${formatHertz(frequency, digits)}`;
};

const waterfall: Draw = ({ spectrum }, { host, range, history: { rows } }) => {
  if (!spectrum || rows.length === 0) return undefined;
  const { at, values } = spectrum;
  const columns = values.length;
  const sorted = values.filter(Number.isFinite).sort();
  // The darkest tenth is the floor, so that the colours are spent on what stands above it.
  const level = range.levels([sorted[Math.floor(sorted.length / 10)], sorted[sorted.length - 1]], 100);
  const [first, last] = [rows[0].time, rows[rows.length - 1].time];
  const spacing = rows.length > 1 ? (last - first) / (rows.length - 1) : 1 / at.step;
  // Rows come at uneven times, so each line of the picture takes the row that covers it.
  const lines = Math.min(MOST_ROWS, 2 * rows.length);
  const [cells, scale] = [new Uint8ClampedArray(lines * columns), 255 / (level.max - level.min)];
  for (let line = 0, row = 0; line < lines; line++) {
    const time = first - spacing + ((line + 0.5) * spacing * rows.length) / lines;
    while (row < rows.length - 1 && rows[row].time < time) row++;
    const { levels } = rows[row];
    for (let k = 0; k < columns; k++) cells[line * columns + k] = (levels[k] - level.min) * scale;
  }
  drawWaterfall(host, {
    kind: 'waterfall',
    x: { ...FREQUENCY, min: at.start - at.step / 2, max: at.start + (columns - 0.5) * at.step },
    y: { ...TIME, min: first - spacing, max: last },
    level: { ...LEVEL, ...level },
    columns,
    cells: new Uint8Array(cells.buffer),
  });
  return '';
};

const time: Draw = ({ samples, type }, { host, range }) => {
  if (!samples) return undefined;
  const { at, values } = samples;
  const names = type === 'complex' ? ['in phase', 'quadrature'] : ['value'];
  const reach = range.reach([values]);
  drawLines(host, {
    kind: 'lines',
    x: TIME,
    y:
      type === 'bits'
        ? { label: 'Bit', whole: true, min: -0.2, max: 1.2 }
        : { label: 'Amplitude', min: -reach, max: reach },
    at,
    series: names.map((name, part) => ({
      name,
      y: values.filter((_, i) => i % names.length === part),
      style: type === 'bits' ? 'steps' : 'line',
    })),
  });
  return '';
};

const constellation: Draw = ({ constellation, eye }, { host, range }) => {
  if (!constellation) return undefined;
  drawConstellation(host, { ...constellation, reach: range.reach([constellation.points]) });
  return eye ? 'at 0 in the eye' : '';
};

const eye: Draw = ({ eye }, { host, range }) => {
  if (!eye) return undefined;
  drawEye(host, { ...eye, reach: range.reach(eye.traces) });
  return '';
};

export const LIVE_PLOTS = { powers, spectrum, waterfall, time, constellation, eye };
