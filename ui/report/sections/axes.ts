import { highest, lowest } from '../../../core/measure/levels.js';
import type { Axis, Span } from '../model.js';

export const FREQUENCY = { label: 'Frequency', unit: 'Hz' };
export const OFFSET = { label: 'Offset from the centre', unit: 'Hz' };
export const TIME = { label: 'Time', unit: 's' };
export const LEVEL = { label: 'Level', unit: 'dB' };
export const POWER = { label: 'Power', unit: 'dB' };

/** An axis in dB that holds these levels, or the highest `depth` dB of them, from one multiple of 10 to another. */
export function decibelAxis(axis: Axis, levels: Iterable<number>, depth = 140): Axis & Span {
  const finite = [...levels].filter(Number.isFinite);
  const [low, high] = finite.length > 0 ? [lowest(finite), highest(finite)] : [0, 0];
  const max = 10 * Math.ceil((high + 4) / 10);
  return { ...axis, max, min: Math.max(max - depth, Math.min(max - 30, 10 * Math.floor((low - 2) / 10))) };
}

/** At most `most` values, each the highest of equally many neighbours, so that no peak is lost. */
export function peaksOf(values: Float32Array, most: number): { peaks: Float32Array; group: number } {
  const group = Math.ceil(values.length / most);
  const peaks = Float32Array.from({ length: Math.ceil(values.length / group) }, (_, i) =>
    values.subarray(i * group, (i + 1) * group).reduce((a, b) => Math.max(a, b)),
  );
  return { peaks, group };
}
