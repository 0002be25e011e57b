/** Levels stop here, so that no error at all is still a number. Float32 samples cannot resolve anything near it. */
const FLOOR_DB = -300;

/** A ratio of powers in dB. NaN stays NaN. */
export const toDecibels = (ratio: number): number => Math.max(FLOOR_DB, Math.min(-FLOOR_DB, 10 * Math.log10(ratio)));

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
export const highest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const lowest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

/** From each value to the next. */
export const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

/** The same angle or frequency within half a period of zero. */
export const wrapped = (value: number, period: number): number => value - period * Math.round(value / period);

export function positionOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}
