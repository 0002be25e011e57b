// The noise floor of a spectrogram, which need not be flat. Bursts are short, so a low quantile over time sees past them.
// Steady signals are narrower than the floor's own features, so an opening over frequency takes them away.

const QUANTILE = 0.2;
/** Standard deviations by which that quantile of a Gaussian lies below its mean. */
const QUANTILE_DEVIATIONS = 0.84;
/** More rows cost time, and make the estimate little better. */
const MOST_ROWS = 128;
/** The least of noisy values is too low, but never by more than this factor. */
const MOST_BIAS = 1.5;

export function quantileOf(values: Float32Array, share: number): number {
  return values.sort()[Math.floor(share * (values.length - 1))];
}

/** The power in each bin while no burst is on. Noise in a cell has the variance of a mean of `averages` powers. */
export function backgroundOf(rows: readonly Float32Array[], averages: number): Float32Array {
  const chosen = rows.filter((_, i) => i % Math.ceil(rows.length / MOST_ROWS) === 0);
  const column = new Float32Array(chosen.length);
  const scale = 1 / (1 - QUANTILE_DEVIATIONS / Math.sqrt(averages));
  return rows[0].map((_, bin) => {
    for (let i = 0; i < chosen.length; i++) column[i] = chosen[i][bin];
    return scale * quantileOf(column, QUANTILE);
  });
}

/** The least of each run of `width` values, for every run that touches the array. */
function slidingLeast(values: Float32Array, width: number): Float32Array {
  const least = new Float32Array(values.length + width - 1);
  const rising = new Int32Array(values.length);
  for (let i = 0, first = 0, end = 0; i < least.length; i++) {
    if (i < values.length) {
      while (end > first && values[rising[end - 1]] >= values[i]) end--;
      rising[end++] = i;
    }
    if (rising[first] <= i - width) first++;
    least[i] = values[rising[first]];
  }
  return least;
}

/** The background less whatever stands out of it over fewer than `widest` bins. Slopes and steps stay. */
export function floorOf(background: Float32Array, widest: number): Float32Array {
  const eroded = slidingLeast(background, widest).map((value) => -value);
  const opened = slidingLeast(eroded, widest)
    .slice(widest - 1, widest - 1 + background.length)
    .map((value) => -value);
  const bias = quantileOf(
    background.map((power, bin) => (opened[bin] > 0 ? power / opened[bin] : 1)),
    0.5,
  );
  return opened.map((power) => power * Math.min(MOST_BIAS, bias));
}
