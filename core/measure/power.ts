import type { Samples } from '../stream/samples.js';

/** The mean of |x|² on each channel. */
export class MeanPower {
  private readonly energies: Float64Array;
  count = 0;

  constructor(channels: number) {
    this.energies = new Float64Array(channels);
  }

  add(x: Samples): void {
    for (let c = 0; c < x.channels; c++) {
      const values = x.channel(c);
      let energy = this.energies[c];
      for (let i = 0; i < values.length; i++) energy += values[i] * values[i];
      this.energies[c] = energy;
    }
    this.count += x.length;
  }

  get powers(): number[] {
    return Array.from(this.energies, (energy) => energy / this.count);
  }
}
