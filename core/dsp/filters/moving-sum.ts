/** The sum of the last `length` values. It is added up afresh once a window, so a NaN or a huge value leaves no trace. */
export class MovingSum {
  private readonly values: Float64Array;
  private at = 0;
  private sum = 0;
  private fresh = 0;

  constructor(length: number) {
    this.values = new Float64Array(length);
  }

  /** The value that the next one will push out. */
  get oldest(): number {
    return this.values[this.at];
  }

  next(value: number): number {
    this.sum += value - this.values[this.at];
    this.fresh += value;
    this.values[this.at] = value;
    if (++this.at === this.values.length) {
      this.sum = this.fresh;
      this.at = this.fresh = 0;
    }
    return this.sum;
  }
}
