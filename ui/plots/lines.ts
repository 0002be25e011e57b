import uPlot from 'uplot';
import { chart, type Range, type Surface } from './chart.js';
import { colourOf, colours, element, swatch } from './dom.js';
import type { Axis, Lines, Series } from './figures.js';
import { drawBands, drawMarks, drawMasks } from './overlays.js';
import { expand, formatValue } from './units.js';

const MOST_READ_OUT = 12;

const canShow = ({ log }: Axis, value: unknown): value is number =>
  typeof value === 'number' && Number.isFinite(value) && (!log || value > 0);

export function drawLines(host: HTMLElement, figure: Lines, over?: (surface: Surface) => void): uPlot | undefined {
  const { x, y, series, at = { start: 0, step: 1 }, marks = [], bands = [], masks = [] } = figure;
  const tables = series.map((one): uPlot.AlignedData => {
    const places = expand(one.x ?? at, one.y.length);
    const kept = places.flatMap((place, i) => (canShow(x, place) ? [i] : []));
    return [kept.map((i) => places[i]), kept.map((i) => (canShow(y, one.y[i]) ? one.y[i] : null))];
  });
  const values = (column: number) => tables.flatMap((table) => Array.from<number | null | undefined>(table[column]));
  if (values(1).every((value) => value === null)) {
    host.append(element('p', 'empty', 'There is no value to plot.'));
    return undefined;
  }
  const data = uPlot.join(tables);
  const hasBars = series.some(({ style }) => style === 'bars');
  const hasDots = series.some(({ style }) => style === 'marked' || style === 'dots');
  const margin = hasBars ? 0.7 / Math.max(1, data[0].length - 1) : hasDots ? 0.03 : 0;
  const strokes = series.map(({ colour }, i) => colourOf(colour ?? i));
  const ranges = {
    x: rangeOf(x, values(0), margin),
    y: rangeOf(y, [...values(1), ...marks.map((mark) => mark.y)], 0.08),
  };
  return chart(host, {
    x,
    y,
    ranges,
    data,
    series: series.map((one, i) => styleOf(one, strokes[i])),
    legend: series.length > 1 ? (plot) => legendOf(plot, series, strokes) : undefined,
    under(surface) {
      drawBands(surface, bands, '#0596691c', colours().band);
      drawMasks(surface, masks);
    },
    over(surface) {
      drawMarks(surface, marks);
      over?.(surface);
    },
    readout(_x, level, self) {
      const index = self.cursor.idx ?? 0;
      const place = data[0][index];
      const band = bands.find(({ from, to }) => from <= place && place <= to);
      const found = series.flatMap(({ name }, i) => {
        const value = data[i + 1][index];
        return self.series[i + 1].show && canShow(y, value) ? [{ name, value, i }] : [];
      });
      const nearest = found
        .sort((a, b) => Math.abs(a.value - level) - Math.abs(b.value - level))
        .slice(0, MOST_READ_OUT);
      return [
        [`${x.label}: ${formatValue(x, place, 7)}${band?.label ? ` (channel ${band.label})` : ''}`],
        ...nearest
          .sort((a, b) => a.i - b.i)
          .map(({ name, value, i }) => [swatch(strokes[i]), `${name}: ${formatValue(y, value)}`]),
      ];
    },
  });
}

function rangeOf(axis: Axis, values: readonly unknown[], margin: number): Range {
  const [to, from] = axis.log ? [Math.log10, (power: number) => 10 ** power] : [Number, Number];
  const shown = values.filter((value) => canShow(axis, value)).map((value) => to(value));
  const [low, high] = [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
  const spread = high - low > 1e-9 * Math.abs(high);
  const pad = spread ? (high - low) * margin : Math.abs(high) / 10 || 1;
  const [min, max] = [axis.min ?? from(low - pad), axis.max ?? from(high + pad)];
  return min < max ? [min, max] : [from(low - pad), from(high + pad)];
}

function styleOf({ style = 'line' }: Series, stroke: string): uPlot.Series {
  const dotted = style === 'marked' || style === 'dots';
  const line = { stroke, width: dotted ? 1.8 : 1.3, points: { show: dotted, size: 6, fill: stroke } };
  switch (style) {
    case 'dashed':
      return { ...line, dash: [6, 4] };
    case 'dots':
      return { ...line, paths: () => null };
    case 'steps':
      return { ...line, paths: uPlot.paths.stepped?.({ align: 1 }) };
    case 'bars': {
      const fillTo = (plot: uPlot) => plot.scales.y.min ?? 0;
      return { ...line, width: 0, fill: `${stroke}cc`, fillTo, paths: uPlot.paths.bars?.({ size: [0.75, 60, 1] }) };
    }
    default:
      return line;
  }
}

function legendOf(plot: uPlot, series: readonly Series[], strokes: readonly string[]): HTMLElement {
  const entries = series.map(({ name, style }, i) => {
    const key =
      style === 'dashed' ? `linear-gradient(90deg, ${strokes[i]} 38%, #0000 0 62%, ${strokes[i]} 0)` : strokes[i];
    const button = element('button', '', swatch(key), name);
    button.onclick = () => plot.setSeries(i + 1, { show: !button.classList.toggle('off') });
    return button;
  });
  return element('div', 'legend', ...entries);
}
