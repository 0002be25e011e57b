import type uPlot from 'uplot';
import { colours } from './dom.js';
import type { Axis } from './figures.js';
import { formatNumber, unitFor } from './units.js';

export type Range = [min: number, max: number];

const FONT = '12px system-ui, sans-serif';
const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();

/** A narrow range far from zero has long numbers. */
export function spaceAcross(_plot: uPlot, _axis: number, min: number, max: number): number {
  return 60 + 8 * Math.max(0, Math.log10(Math.abs(max) / (max - min)) - 2 || 0);
}

export function scaleOf({ log }: Axis, [min, max]: Range): uPlot.Scale {
  return { auto: false, min, max, distr: log ? 3 : 1, range: (_plot, low, high) => [low ?? min, high ?? max] };
}

export function axisOf(axis: Axis, range: () => Range): uPlot.Axis {
  const unit = () => unitFor(axis, Math.max(...range().map(Math.abs)));
  const rule = { stroke: () => colours().grid, width: 1 };
  return {
    label: () => (unit().name ? `${axis.label} (${unit().name})` : axis.label),
    font: FONT,
    labelFont: FONT,
    labelSize: 20,
    stroke: () => colours().axis,
    grid: rule,
    ticks: { ...rule, size: 4 },
    ...(axis.whole && { incrs: WHOLE_STEPS }),
    ...(axis.log && { splits: (_plot, _axis, min, max) => logTicks(min, max), filter: (_plot, ticks) => ticks }),
    values: (_plot, ticks) => ticks.map((tick) => (tick === null ? '' : formatNumber(tick / unit().scale, 10))),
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
