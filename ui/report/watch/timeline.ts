/** Sums against time in a fixed number of rows. When the rows run out, neighbours merge and each lasts twice as long. */
export class Timeline {
  private rows: { sums: Float64Array; weight: number }[] = [];

  constructor(
    readonly columns: number,
    /** Even. */
    private readonly mostRows: number,
    /** Samples in a row. */
    public span: number,
  ) {}

  /** Makes sure that there is a row for this sample, which may lengthen `span`. */
  reach(sample: number): void {
    while (sample >= this.span * this.mostRows) {
      const { rows } = this;
      this.rows = rows.filter((_, i) => i % 2 === 0);
      this.rows.forEach((row, i) => {
        const next = rows.at(2 * i + 1);
        for (let k = 0; next && k < this.columns; k++) row.sums[k] += next.sums[k];
        row.weight += next?.weight ?? 0;
      });
      this.span *= 2;
    }
  }

  /** The sums of this sample's row, for the caller to add `weight` terms to each. */
  sumsAt(sample: number, weight: number): Float64Array {
    this.reach(sample);
    const index = Math.floor(sample / this.span);
    while (this.rows.length <= index) this.rows.push({ sums: new Float64Array(this.columns), weight: 0 });
    this.rows[index].weight += weight;
    return this.rows[index].sums;
  }

  /** The mean of each row. */
  means(): Float64Array[] {
    return this.rows.map(({ sums, weight }) => sums.map((sum) => sum / weight));
  }

  /** The mean over all rows, leaving out those that a sample that is not finite has spoilt. */
  mean(): Float64Array {
    return Float64Array.from({ length: this.columns }, (_, k) => {
      let [total, weight] = [0, 0];
      for (const row of this.rows) {
        if (!Number.isFinite(row.sums[k])) continue;
        total += row.sums[k];
        weight += row.weight;
      }
      return total / weight;
    });
  }
}
