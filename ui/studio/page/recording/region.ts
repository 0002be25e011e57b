// Arithmetic on a region of a recording. Frequency runs across, and time down.
import type { CSSProperties } from 'react';
import type { FoundSignal } from '../../../../api/scan/result.js';
import type { Span } from '../../../plots/figures.js';
import type { Region } from '../../engine/spectrogram.js';

/** A number for each axis: a place as shares of the view, or a factor. */
export type Pair = Readonly<Record<keyof Region, number>>;

export const MIDDLE: Pair = { time: 0.5, frequency: 0.5 };
/** A signal's edges hold a little of its power, and a filter needs time to settle. */
const MARGIN = 1.2;

export const widthOf = ({ min, max }: Span): number => max - min;
export const valueAt = (span: Span, share: number): number => span.min + share * widthOf(span);
export const shareOf = (span: Span, value: number): number => (value - span.min) / widthOf(span);

export const byAxis = (spanOf: (axis: keyof Region) => Span): Region => ({
  time: spanOf('time'),
  frequency: spanOf('frequency'),
});

export const between = (view: Region, a: Pair, b: Pair): Region =>
  byAxis((axis) => ({
    min: valueAt(view[axis], Math.min(a[axis], b[axis])),
    max: valueAt(view[axis], Math.max(a[axis], b[axis])),
  }));

/** So many times as wide, with `place` staying where it is. */
export const zoomed = (view: Region, factor: Pair, place = MIDDLE): Region =>
  byAxis((axis) => ({
    min: valueAt(view[axis], place[axis] * (1 - factor[axis])),
    max: valueAt(view[axis], place[axis] + (1 - place[axis]) * factor[axis]),
  }));

export const both = (value: number): Pair => ({ time: value, frequency: value });

export const moved = (view: Region, by: Pair): Region =>
  byAxis((axis) => ({ min: valueAt(view[axis], by[axis]), max: valueAt(view[axis], 1 + by[axis]) }));

/** Moved into `whole`, and no narrower than `least`. */
export const keptIn = (whole: Region, view: Region, least: Pair): Region =>
  byAxis((axis) => {
    const width = Math.min(widthOf(whole[axis]), Math.max(least[axis], widthOf(view[axis])));
    const min = Math.max(whole[axis].min, Math.min(whole[axis].max - width, valueAt(view[axis], 0.5) - width / 2));
    return { min, max: min + width };
  });

export const clippedTo = (whole: Region, region: Region): Region =>
  byAxis((axis) => ({
    min: Math.max(whole[axis].min, region[axis].min),
    max: Math.min(whole[axis].max, region[axis].max),
  }));

export const isEmpty = ({ time, frequency }: Region): boolean => !(widthOf(time) > 0 && widthOf(frequency) > 0);

export const regionOf = ({ start, duration, centerFrequency, bandwidth }: FoundSignal): Region => ({
  time: { min: start, max: start + duration },
  frequency: { min: centerFrequency - bandwidth / 2, max: centerFrequency + bandwidth / 2 },
});

export const regionAround = (signal: FoundSignal): Region => zoomed(regionOf(signal), both(MARGIN));

/** Where a region lies in an element that shows `view`. */
export function placed({ time, frequency }: Region, view: Region): CSSProperties {
  return {
    left: `${100 * shareOf(view.frequency, frequency.min)}%`,
    top: `${100 * shareOf(view.time, time.min)}%`,
    width: `${(100 * widthOf(frequency)) / widthOf(view.frequency)}%`,
    height: `${(100 * widthOf(time)) / widthOf(view.time)}%`,
  };
}
