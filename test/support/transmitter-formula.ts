/** x[n] = Σ_k exp(+j2πkn/M)·Σ_m s_k[m]·h[n − mU] in float64. `inputs` has an array for each of `channels`. */
export function transmitterFormula(
  inputs,
  { paths, interpolation, taps, channels, width = 2, real = false, flush = false },
) {
  const frames = inputs[0].length / width;
  const length = frames * interpolation + (flush ? taps.length - 1 : 0);
  const x = new Float64Array(2 * length);
  for (const [c, s] of inputs.entries()) {
    for (let n = 0; n < length; n++) {
      let [re, im] = [0, 0];
      const newest = Math.min(frames - 1, Math.floor(n / interpolation));
      for (let m = newest; m >= 0 && n - m * interpolation < taps.length; m--) {
        re += s[m * width] * taps[n - m * interpolation];
        if (width === 2) im += s[2 * m + 1] * taps[n - m * interpolation];
      }
      const angle = (2 * Math.PI * ((channels[c] * n) % paths)) / paths;
      x[2 * n] += re * Math.cos(angle) - im * Math.sin(angle);
      x[2 * n + 1] += re * Math.sin(angle) + im * Math.cos(angle);
    }
  }
  return real ? x.filter((_, i) => i % 2 === 0) : x;
}
