/** Samples an even function at `length` whole steps about the centre, (length − 1)/2. */
export function symmetric(length: number, at: (distance: number) => number): Float64Array {
  const taps = new Float64Array(length);
  for (let i = 0; 2 * i < length; i++) {
    taps[i] = at((length - 1) / 2 - i);
    taps[length - 1 - i] = taps[i];
  }
  return taps;
}

export function withUnitSum(taps: Float64Array): Float64Array {
  const sum = taps.reduce((total, tap) => total + tap, 0);
  return taps.map((tap) => tap / sum);
}

/** sin(πx)/(πx) */
export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** Adds as many zeros before the taps as after them. */
export function padded(taps: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length);
  longer.set(taps, (length - taps.length) / 2);
  return longer;
}
