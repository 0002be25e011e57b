// A filter's response from its definition, on a dense grid, with none of the code under test.

/** |H(f)|, with f in cycles a sample. */
export function gain(taps, f) {
  let [re, im] = [0, 0];
  const [cos, sin] = [Math.cos(2 * Math.PI * f), Math.sin(2 * Math.PI * f)];
  for (let n = 0; n < taps.length; n++) {
    const turned = re * cos - im * sin + taps[n];
    im = re * sin + im * cos;
    re = turned;
  }
  return Math.hypot(re, im);
}

export const dB = (amplitude) => 20 * Math.log10(amplitude);

export function sweep(taps, from, to, points = Math.ceil(24 * taps.length * (to - from)) + 100) {
  return Array.from({ length: points + 1 }, (_, i) => gain(taps, from + ((to - from) * i) / points));
}

export const peakDb = (taps, from, to) => dB(sweep(taps, from, to).reduce((a, b) => Math.max(a, b)));

export function rippleDb(taps, from, to) {
  const gains = sweep(taps, from, to);
  return dB(Math.max(...gains) / Math.min(...gains));
}

/** The power passed from `from` to half the rate, on an arbitrary scale. */
export function powerDb(taps, from) {
  const gains = sweep(taps, from, 0.5);
  return 10 * Math.log10(gains.reduce((sum, value) => sum + value * value, 0) / gains.length);
}
