// What every plot has: labelled axes, zoom, and values under the cursor.
import uPlot from 'uplot';
import { element } from './dom.js';
import type { Axis } from './figures.js';
import { formatNumber, formatValue, unitFor } from './units.js';

export type Range = [min: number, max: number];

/** A plot's canvas, clipped to its axes. `x` and `y` turn values into pixels, of which `ratio` make one CSS pixel. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly box: uPlot.BBox;
  readonly ratio: number;
  x(value: number): number;
  y(value: number): number;
}

export interface ChartOptions {
  readonly x: Axis;
  readonly y: Axis;
  readonly ranges: { readonly x: Range; readonly y: Range };
  readonly data?: uPlot.AlignedData;
  readonly series?: readonly uPlot.Series[];
  /** Whether y grows downwards. */
  readonly down?: boolean;
  readonly square?: boolean;
  readonly under?: (surface: Surface) => void;
  readonly over?: (surface: Surface) => void;
  /** The lines to show at the cursor. Left out, its place. */
  readonly readout?: (x: number, y: number, plot: uPlot) => (Node | string)[][];
}

const HEIGHT = 290;
const FONT = '12px system-ui, sans-serif';
/** Pixels that the two axes take, across and down. */
const MARGINS = [92, 62];
const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();

export function chart(host: HTMLElement, options: ChartOptions): uPlot {
  const {
    x,
    y,
    ranges,
    data = [ranges.x, ranges.y],
    series = [{ paths: () => null, points: { show: false } }],
  } = options;
  const tip = element('div', 'tip');
  const size = () => {
    const width = Math.max(220, options.square ? Math.min(host.clientWidth, HEIGHT + 30) : host.clientWidth);
    return { width, height: options.square ? width - MARGINS[0] + MARGINS[1] : HEIGHT };
  };
  const plot = new uPlot(
    {
      ...size(),
      padding: [12, 16, 0, 0],
      legend: { show: false },
      cursor: {
        drag: { x: true, y: true, uni: 24 },
        points: { show: !!options.series },
        bind: { dblclick: () => null },
      },
      scales: {
        x: { ...scaleOf(x, ranges.x), time: false },
        y: { ...scaleOf(y, ranges.y), dir: options.down ? -1 : 1 },
      },
      axes: [
        { ...axisOf(x, ranges.x), size: 30, space: options.square ? 44 : 60 },
        { ...axisOf(y, ranges.y), size: 56, space: options.square ? 44 : 32 },
      ],
      series: [{}, ...series],
      hooks: {
        drawAxes: [(self) => paint(self, options.under)],
        draw: [(self) => paint(self, options.over)],
        setCursor: [(self) => showTip(self, tip, options)],
      },
    },
    data,
    host,
  );
  plot.over.append(tip);
  plot.over.addEventListener('dblclick', () => {
    for (const [key, [min, max]] of Object.entries(ranges)) plot.setScale(key, { min, max });
  });
  const observer = new ResizeObserver(() => {
    if (host.isConnected) return size().width === plot.width || plot.setSize(size());
    observer.disconnect();
    return plot.destroy();
  });
  observer.observe(host);
  return plot;
}

function scaleOf({ log }: Axis, [min, max]: Range): uPlot.Scale {
  return { auto: false, min, max, distr: log ? 3 : 1, range: (_plot, low, high) => [low ?? min, high ?? max] };
}

function axisOf(axis: Axis, range: Range): uPlot.Axis {
  const { name, scale } = unitFor(axis, Math.max(...range.map(Math.abs)));
  const rule = { stroke: '#e8ecf2', width: 1 };
  return {
    label: name ? `${axis.label} (${name})` : axis.label,
    font: FONT,
    labelFont: FONT,
    labelSize: 20,
    stroke: '#526077',
    grid: rule,
    ticks: { ...rule, size: 4 },
    ...(axis.whole && { incrs: WHOLE_STEPS }),
    ...(axis.log && { splits: (_plot, _axis, min, max) => logTicks(min, max), filter: (_plot, ticks) => ticks }),
    values: (_plot, ticks) => ticks.map((tick) => (tick === null ? '' : formatNumber(tick / scale, 10))),
  };
}

/** The finest series of round numbers of which no more than ten lie in the range. */
function logTicks(min: number, max: number): number[] {
  const [first, last] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const ticksAt = (digits: readonly number[]) =>
    Array.from({ length: last - first + 1 }, (_, i) => digits.map((digit) => digit * 10 ** (first + i)))
      .flat()
      .filter((tick) => min <= tick && tick <= max);
  const [fine, coarse, decades] = [[1, 1.5, 2, 3, 4, 5, 6, 8], [1, 2, 5], [1]].map(ticksAt);
  if (fine.length < 2) return [min, Math.sqrt(min * max), max].map((tick) => Number(tick.toPrecision(4)));
  const stride = Math.ceil(decades.length / 10);
  return [fine, coarse].find(({ length }) => length <= 10) ?? decades.filter((_, i) => i % stride === 0);
}

function paint(plot: uPlot, draw?: (surface: Surface) => void): void {
  const { ctx: context, bbox: box } = plot;
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  const ratio = uPlot.pxRatio;
  context.font = `${11 * ratio}px system-ui, sans-serif`;
  context.lineWidth = ratio;
  context.setLineDash([]);
  draw?.({ context, box, ratio, x: (at) => plot.valToPos(at, 'x', true), y: (at) => plot.valToPos(at, 'y', true) });
  context.restore();
}

function showTip(plot: uPlot, tip: HTMLElement, { x, y, readout }: ChartOptions): void {
  const { left = -1, top = -1 } = plot.cursor;
  tip.style.display = left < 0 ? 'none' : 'block';
  if (left < 0) return;
  const at = [plot.posToVal(left, 'x'), plot.posToVal(top, 'y')];
  const lines =
    readout?.(at[0], at[1], plot) ?? [x, y].map((axis, i) => [`${axis.label}: ${formatValue(axis, at[i], 3)}`]);
  tip.replaceChildren(...lines.map((parts) => element('div', '', ...parts)));
  const flipped = left > plot.over.clientWidth / 2;
  tip.style.transform = `translate(${left + (flipped ? -tip.offsetWidth - 12 : 12)}px, ${top + 12}px)`;
}
