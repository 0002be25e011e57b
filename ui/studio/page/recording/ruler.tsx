import type { Span } from '../../../plots/figures.js';
import { formatNumber, unitFor } from '../../../plots/units.js';
import type { Region } from '../../engine/spectrogram.js';
import { shareOf, valueAt, widthOf } from './region.js';

export const AXES = { time: { label: 'Time', unit: 's' }, frequency: { label: 'Frequency', unit: 'Hz' } };

const MOST_TICKS = 9;
/** As a share of the axis. A label past it would stick out. */
const LAST_TICK = 0.98;

export const unitOf = (axis: keyof Region, { min, max }: Span) => unitFor(AXES[axis], Math.max(-min, max));

/** A value with its unit, to a thousandth of the span that it is seen in. */
export function formatIn(axis: keyof Region, span: Span, value: number): string {
  const { name, scale } = unitOf(axis, span);
  const decimals = Math.max(0, Math.min(12, 3 - Math.floor(Math.log10(widthOf(span) / scale))));
  return `${(value / scale).toFixed(decimals).replace('-', '−')} ${name}`;
}

function ticksIn(span: Span): number[] {
  const least = widthOf(span) / MOST_TICKS;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
  const first = Math.ceil(span.min / step);
  return Array.from({ length: Math.floor(valueAt(span, LAST_TICK) / step) - first + 1 }, (_, i) => (first + i) * step);
}

export function Ruler({ axis, span }: { readonly axis: keyof Region; readonly span: Span }) {
  const { name, scale } = unitOf(axis, span);
  return (
    <div className={`ruler ruler-${axis}`} data-axis={axis}>
      {ticksIn(span).map((tick) => (
        <span key={tick} style={{ [axis === 'time' ? 'top' : 'left']: `${100 * shareOf(span, tick)}%` }}>
          {formatNumber(tick / scale, 12)} {name}
        </span>
      ))}
    </div>
  );
}
