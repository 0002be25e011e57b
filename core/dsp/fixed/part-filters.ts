// Filters with real taps in float64 or wider, which treat the I and the Q of each channel alike and apart.
import type { Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { DelayLine } from './delay-line.js';
import { Multirate, type Timing } from './multirate.js';
import type { WordEnds } from './words.js';

/** Takes in `x` and fills `y`, whose first value falls `wait` high-rate samples after that of `x`. */
export type PartFilter = (x: Float64Array, y: Float64Array, wait: number) => void;

export interface Arithmetic extends WordEnds {
  /** Makes the filter of one part. */
  part(): PartFilter;
}

export class PartFilters extends Multirate {
  private readonly filters: PartFilter[];
  private scratch = new Float64Array();

  constructor(
    timing: Timing,
    private readonly arithmetic: Arithmetic,
    shape: Shape,
    workspace: Workspace,
  ) {
    super(timing, shape, shape, workspace);
    this.filters = Array.from({ length: shape.channels * shape.width }, arithmetic.part);
  }

  protected filter(x: Samples, y: Samples, wait: number): void {
    const { read, write } = this.arithmetic;
    const { width } = x;
    if (this.scratch.length < x.length + y.length) this.scratch = new Float64Array(x.length + y.length);
    const [values, sums] = [this.scratch.subarray(0, x.length), this.scratch.subarray(x.length, x.length + y.length)];
    for (let c = 0; c < x.channels; c++) {
      const [from, to] = [x.channel(c), y.channel(c)];
      for (let part = 0; part < width; part++) {
        for (let n = 0; n < values.length; n++) values[n] = read(from[n * width + part]);
        this.filters[c * width + part](values, sums, wait);
        for (let m = 0; m < sums.length; m++) to[m * width + part] = write(sums[m]);
      }
    }
  }
}

/** y[m] = Σ h[r]·u[mD + o − r]. With whole numbers it is exact, as long as each sum fits in float64. */
export function convolution({ taps, interpolation, decimation }: Timing & { taps: Float64Array }): PartFilter {
  const line = new DelayLine(Math.ceil(taps.length / interpolation));
  return (x, y, wait) => {
    const values = line.push(x);
    for (let m = 0, time = wait; m < y.length; m++, time += decimation) {
      let n = line.depth + Math.floor(time / interpolation);
      let sum = 0;
      for (let r = time % interpolation; r < taps.length; r += interpolation) sum += taps[r] * values[n--];
      y[m] = sum;
    }
  };
}
