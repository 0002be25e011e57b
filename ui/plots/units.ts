import type { Axis, Steps, Values } from './figures.js';

const PREFIXES = ['n', 'µ', 'm', '', 'k', 'M', 'G'];
const PREFIXED = ['Hz', 's', 'S/s', 'B', 'Bd'];

/** The unit in which values of this size read best, and how many base units it is. */
export function unitFor({ unit = '' }: Axis, size: number): { name: string; scale: number } {
  if (!PREFIXED.includes(unit) || !(size > 0)) return { name: unit, scale: 1 };
  const [least, most] = unit === 's' ? [-3, 0] : [0, 3];
  const power = Math.max(least, Math.min(most, Math.floor(Math.log10(size) / 3)));
  return { name: PREFIXES[power + 3] + unit, scale: 1000 ** power };
}

export function formatNumber(value: number, digits = 5): string {
  const rounded = Number(value.toPrecision(digits));
  const extreme = rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e9);
  return (extreme ? rounded.toExponential() : String(rounded)).replaceAll('-', '−');
}

export function formatValue(axis: Axis, value: number, digits?: number): string {
  const { name, scale } = unitFor(axis, Math.abs(value));
  return `${formatNumber(value / scale, digits)} ${name}`.trim();
}

export function expand(values: Values | Steps, length: number): number[] {
  return 'step' in values ? Array.from({ length }, (_, i) => values.start + i * values.step) : Array.from(values);
}
