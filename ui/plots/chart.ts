// What every plot has: labelled axes, zoom, and values under the cursor.
import uPlot from 'uplot';
import { axisOf, type Range, scaleOf, spaceAcross } from './axes.js';
import { element, prefersDark } from './dom.js';
import type { Axis } from './figures.js';
import { formatValue } from './units.js';

export type { Range };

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
  /** Made once, to go under the plot. */
  readonly legend?: (plot: uPlot) => HTMLElement;
  readonly under?: (surface: Surface) => void;
  readonly over?: (surface: Surface) => void;
  /** The lines to show at the cursor. Left out, its place. */
  readonly readout?: (x: number, y: number, plot: uPlot) => (Node | string)[][];
}

const HEIGHT = 290;
/** Pixels that the two axes take, across and down. */
const MARGINS = [92, 62];
/** Room under a fitted plot for its legend. */
const LEGEND = 20;

interface Drawn {
  readonly plot: uPlot;
  /** What cannot change once a plot is made. */
  readonly shape: string;
  readonly latest: { options: ChartOptions };
  remove(): void;
}

const drawn = new WeakMap<HTMLElement, Drawn>();

/**
 * Drawing in the same host again gives its plot the new data, and keeps the user's zoom and cursor. A host of the class
 * `fitted` has a height of its own, which the plot fills.
 */
export function chart(host: HTMLElement, options: ChartOptions): uPlot {
  const { x, y, ranges, series } = options;
  const shape = JSON.stringify([x.label, y.label, series?.map(({ stroke }) => stroke)]);
  const before = drawn.get(host);
  if (before?.shape !== shape) {
    before?.remove();
    const made = create(host, { options });
    drawn.set(host, { ...made, shape });
    return made.plot;
  }
  const { plot, latest } = before;
  const isZoomed = (key: 'x' | 'y') => {
    const [min, max] = latest.options.ranges[key];
    return plot.scales[key].min !== null && (plot.scales[key].min !== min || plot.scales[key].max !== max);
  };
  // A zoom on x is dropped when x moves, as in a retune, or the data would be out of sight.
  const kept = {
    x: isZoomed('x') && `${ranges.x}` === `${latest.options.ranges.x}`,
    y: isZoomed('y') && !options.down,
  };
  latest.options = options;
  plot.batch(() => {
    plot.setData(dataOf(options), false);
    for (const key of ['x', 'y'] as const) {
      const [min = 0, max = 1] = kept[key] ? [plot.scales[key].min, plot.scales[key].max] : ranges[key];
      plot.setScale(key, { min, max });
    }
  });
  return plot;
}

const dataOf = ({ data, ranges }: ChartOptions): uPlot.AlignedData => data ?? [ranges.x, ranges.y];

function create(host: HTMLElement, latest: Drawn['latest']): Omit<Drawn, 'shape'> {
  const { options } = latest;
  const { x, y, ranges, series = [{ paths: () => null, points: { show: false } }] } = options;
  const tip = element('div', 'tip');
  const size = () => {
    const height = host.classList.contains('fitted') ? host.clientHeight - (options.legend ? LEGEND : 0) : HEIGHT;
    const width = Math.max(160, options.square ? Math.min(host.clientWidth, height + 30) : host.clientWidth);
    return { width, height: options.square ? width - MARGINS[0] + MARGINS[1] : height };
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
        { ...axisOf(x, () => latest.options.ranges.x), size: 30, space: options.square ? 44 : spaceAcross },
        { ...axisOf(y, () => latest.options.ranges.y), size: 56, space: options.square ? 44 : 32 },
      ],
      series: [{}, ...series],
      hooks: {
        drawAxes: [(self) => paint(self, latest.options.under)],
        draw: [(self) => paint(self, latest.options.over)],
        setCursor: [(self) => showTip(self, tip, latest.options)],
      },
    },
    dataOf(options),
    host,
  );
  plot.over.append(tip);
  plot.over.addEventListener('dblclick', () => {
    for (const [key, [min, max]] of Object.entries(latest.options.ranges)) plot.setScale(key, { min, max });
  });
  if (options.legend) host.append(options.legend(plot));
  const repaint = () => plot.redraw();
  const remove = () => {
    observer.disconnect();
    prefersDark.removeEventListener('change', repaint);
    if (options.legend) plot.root.nextSibling?.remove();
    plot.destroy();
    drawn.delete(host);
  };
  const observer = new ResizeObserver(() => {
    const { width, height } = size();
    if (!host.isConnected) remove();
    else if (width !== plot.width || height !== plot.height) plot.setSize({ width, height });
  });
  observer.observe(host);
  prefersDark.addEventListener('change', repaint);
  return { plot, latest, remove };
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
