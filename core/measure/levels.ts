/** Levels stop here, so that no error at all is still a number. Float32 samples cannot resolve anything near it. */
export const FLOOR_DB = -300;

/** A ratio of powers in dB. NaN stays NaN. */
export const toDecibels = (ratio: number): number => Math.max(FLOOR_DB, Math.min(-FLOOR_DB, 10 * Math.log10(ratio)));

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
export const highest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const lowest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

export function energyOf(values: Float32Array, from: number, to: number): number {
  // Four sums, so that no addition waits for the one before.
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = from;
  for (; i + 3 < to; i += 4) {
    a += values[i] * values[i];
    b += values[i + 1] * values[i + 1];
    c += values[i + 2] * values[i + 2];
    d += values[i + 3] * values[i + 3];
  }
  for (; i < to; i++) a += values[i] * values[i];
  return a + b + c + d;
}

/** From each value to the next. */
export const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

/** The same angle or frequency within half a period of zero. */
export const wrapped = (value: number, period: number): number => value - period * Math.round(value / period);

export function positionOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}
