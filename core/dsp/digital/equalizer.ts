/**
 * y[n] = x[n] + Σ w[i]·x[n + i] for 0 < |i| ≤ reach, adapted by least mean squares. The centre tap stays 1, which
 * leaves gain and phase to their own loops, and a clean signal as it is.
 */
export class Equalizer {
  re = 0;
  im = 0;
  private readonly weights: Float64Array;

  constructor(readonly reach: number) {
    this.weights = new Float64Array(2 * (2 * reach + 1));
  }

  /** Sets `re` and `im` to y[n]. */
  read(x: Float32Array, n: number): void {
    const { weights } = this;
    let re = x[2 * n];
    let im = x[2 * n + 1];
    for (let w = 0, i = 2 * (n - this.reach); w < weights.length; w += 2, i += 2) {
      re += weights[w] * x[i] - weights[w + 1] * x[i + 1];
      im += weights[w] * x[i + 1] + weights[w + 1] * x[i];
    }
    this.re = re;
    this.im = im;
  }

  /** w[i] += (re + j·im)·conj(x[n + i]) */
  adapt(x: Float32Array, n: number, re: number, im: number): void {
    const { weights, reach } = this;
    for (let w = 0, i = 2 * (n - reach); w < weights.length; w += 2, i += 2) {
      weights[w] += re * x[i] + im * x[i + 1];
      weights[w + 1] += im * x[i] - re * x[i + 1];
    }
    weights[2 * reach] = weights[2 * reach + 1] = 0;
  }

  reset(): void {
    this.weights.fill(0);
  }
}
