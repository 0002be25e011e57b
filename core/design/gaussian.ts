/** Standard deviations on each side. */
const REACH = 4;

/** A Gaussian low-pass that is 3 dB down at `bt` times the symbol rate. Its length is odd, and it sums to 1. */
export function gaussianTaps(bt: number, samplesPerSymbol: number): Float64Array {
  const sigma = (samplesPerSymbol * Math.sqrt(Math.LN2)) / (2 * Math.PI * bt);
  const half = Math.ceil(REACH * sigma);
  const taps = Float64Array.from({ length: 2 * half + 1 }, (_, n) => Math.exp(-(((n - half) / sigma) ** 2) / 2));
  const sum = taps.reduce((total, tap) => total + tap);
  return taps.map((tap) => tap / sum);
}
