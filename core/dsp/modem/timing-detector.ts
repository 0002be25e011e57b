/** Multiply-adds for each sample, and floats remembered. */
export const DETECTOR_COST = { operations: 8, state: 13 };

/**
 * Measures the line at the symbol rate in a signal's power, from two samples a symbol: one on time, one half way.
 * For sampling that is τ symbols late, cosine + j·sine points along exp(j2πτ), whatever the carrier and the
 * constellation. The sine is Gardner's detector, which alone cannot tell τ = 0 from τ = 1/2.
 */
export class TimingDetector {
  cosine = 0;
  sine = 0;
  energy = 0;
  /** The last four samples, as a ring. */
  private readonly past = new Float64Array(8);
  private slot = 0;
  private lastRe = 0;
  private lastIm = 0;

  /** The first sample is on time. */
  push(re: number, im: number): void {
    const { past, slot } = this;
    // Only the band edges carry timing. A second difference from symbol to symbol keeps them and drops the rest.
    const edgeRe = re - 2 * past[slot ^ 4] + past[slot];
    const edgeIm = im - 2 * past[(slot ^ 4) + 1] + past[slot + 1];
    const power = edgeRe * edgeRe + edgeIm * edgeIm;
    const sign = slot & 2 ? -1 : 1;
    this.cosine += sign * power;
    this.sine += sign * (edgeRe * this.lastRe + edgeIm * this.lastIm);
    this.energy += power;
    past[slot] = re;
    past[slot + 1] = im;
    this.slot = (slot + 2) & 7;
    this.lastRe = edgeRe;
    this.lastIm = edgeIm;
  }

  clear(): void {
    this.cosine = this.sine = this.energy = 0;
  }
}
