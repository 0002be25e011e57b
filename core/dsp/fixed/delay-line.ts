/** One part, I or Q, of one channel: its last `depth` values in float64, zeros at first. */
export class DelayLine {
  private values: Float64Array;
  private end: number;

  constructor(readonly depth: number) {
    this.values = new Float64Array(2 * depth);
    this.end = depth;
  }

  /** Takes in `x`, and gives it with `depth` earlier values before it. */
  push(x: Float64Array): Float64Array {
    const { depth } = this;
    if (this.end + x.length > this.values.length) {
      const recent = this.values.subarray(this.end - depth, this.end);
      if (depth + x.length > this.values.length) this.values = new Float64Array(2 * depth + x.length);
      this.values.set(recent);
      this.end = depth;
    }
    this.values.set(x, this.end);
    this.end += x.length;
    return this.values.subarray(this.end - x.length - depth, this.end);
  }
}
