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
  /** The energy at the band edges, all of which is in the line if the signal is clean. */
  edgeEnergy = 0;
  /** The filter's input and output: two samples ago, then one sample ago. */
  private readonly past = new Float64Array(8);
  private sign = 1;

  /** Takes `count` complex samples from float `first` of x. The first sample ever is on time. */
  push(x: Float32Array, first: number, count: number): void {
    const { past } = this;
    let { cosine, sine, energy, edgeEnergy, sign } = this;
    let olderRe = past[0];
    let olderIm = past[1];
    let olderEdgeRe = past[2];
    let olderEdgeIm = past[3];
    let lastRe = past[4];
    let lastIm = past[5];
    let lastEdgeRe = past[6];
    let lastEdgeIm = past[7];
    for (let i = first, end = first + 2 * count; i < end; i += 2) {
      const re = x[i];
      const im = x[i + 1];
      // Only the band edges carry timing; the rest of the data would be jitter. (1 − 1/z)/(1 + POLE/z) keeps them.
      const edgeRe = re - olderRe - POLE * olderEdgeRe;
      const edgeIm = im - olderIm - POLE * olderEdgeIm;
      const power = edgeRe * edgeRe + edgeIm * edgeIm;
      cosine += sign * power;
      sine += sign * (edgeRe * lastEdgeRe + edgeIm * lastEdgeIm);
      edgeEnergy += power;
      energy += re * re + im * im;
      sign = -sign;
      olderRe = lastRe;
      olderIm = lastIm;
      olderEdgeRe = lastEdgeRe;
      olderEdgeIm = lastEdgeIm;
      lastRe = re;
      lastIm = im;
      lastEdgeRe = edgeRe;
      lastEdgeIm = edgeIm;
    }
    past[0] = olderRe;
    past[1] = olderIm;
    past[2] = olderEdgeRe;
    past[3] = olderEdgeIm;
    past[4] = lastRe;
    past[5] = lastIm;
    past[6] = lastEdgeRe;
    past[7] = lastEdgeIm;
    this.cosine = cosine;
    this.sine = sine;
    this.energy = energy;
    this.edgeEnergy = edgeEnergy;
    this.sign = sign;
  }

  clear(): void {
    // A NaN would go round the filter for ever, and silence would let it die away into slow subnormal numbers.
    if (!(this.energy > 0 && this.edgeEnergy < Infinity)) this.past.fill(0);
    this.cosine = this.sine = this.energy = this.edgeEnergy = 0;
  }
}
