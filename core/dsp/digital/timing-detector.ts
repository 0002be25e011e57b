/** Multiply-adds for each sample, and floats remembered. */
export const DETECTOR_COST = { operations: 12, state: 11 };

/** Narrows the filter to about a thirtieth of the symbol rate on each side of a band edge. */
const POLE = 0.8;

/**
 * Measures the line at the symbol rate in a signal's power, from two samples a symbol: one on time, one half way.
 * For sampling that is τ symbols late, cosine + j·sine points along exp(j2πτ), whatever the carrier and the
 * constellation. The sine is Gardner's detector, which alone cannot tell τ = 0 from τ = 1/2.
 */
export class TimingDetector {
  cosine = 0;
  sine = 0;
  energy = 0;
  /** The filter's last input and output: for the samples on time, then for those half way. */
  private readonly inputs = new Float64Array(4);
  private readonly edges = new Float64Array(4);
  private slot = 0;

  /** The first sample is on time. */
  push(re: number, im: number): void {
    const { inputs, edges, slot } = this;
    // Only the band edges carry timing; the rest of the data would be jitter. (1 − 1/z)/(1 + POLE/z) keeps them.
    const edgeRe = re - inputs[slot] - POLE * edges[slot];
    const edgeIm = im - inputs[slot + 1] - POLE * edges[slot + 1];
    const sign = slot === 0 ? 1 : -1;
    this.slot = 2 - slot;
    this.cosine += sign * (edgeRe * edgeRe + edgeIm * edgeIm);
    this.sine += sign * (edgeRe * edges[this.slot] + edgeIm * edges[this.slot + 1]);
    this.energy += re * re + im * im;
    inputs[slot] = re;
    inputs[slot + 1] = im;
    edges[slot] = edgeRe;
    edges[slot + 1] = edgeIm;
  }

  clear(): void {
    // A NaN would go round the filter for ever.
    if (!Number.isFinite(this.cosine)) this.edges.fill(0);
    this.cosine = this.sine = this.energy = 0;
  }
}
