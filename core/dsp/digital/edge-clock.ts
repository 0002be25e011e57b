/** A first-order loop that puts the zero crossings of a two-level signal halfway between its ticks. */
export class EdgeClock {
  /** In bits. It ticks at 1/2. */
  private phase: number;
  private last = 0;

  constructor(
    /** Bits per sample. */
    private readonly step: number,
    /** The share of an edge's error that is corrected. */
    private readonly gain: number,
    /** The sample of the first tick, until an edge moves it. */
    first: number,
  ) {
    this.phase = 0.5 - (first + 1) * step;
  }

  /** Appends a bit for each tick. */
  process(x: Float32Array, bits: number[]): void {
    const { step, gain } = this;
    let { phase, last } = this;
    for (let n = 0; n < x.length; n++) {
      const value = Number.isFinite(x[n]) ? x[n] : 0;
      phase += step;
      if (phase >= 0.5) {
        bits.push(Number(value + ((last - value) * (phase - 0.5)) / step > 0));
        phase -= 1;
      }
      if (value > 0 !== last > 0) {
        const error = phase - (step * value) / (value - last);
        phase -= gain * (error - Math.round(error));
      }
      last = value;
    }
    this.phase = phase;
    this.last = last;
  }
}
