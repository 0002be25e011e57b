import { kaiserWindow } from '../../design/kaiser.js';
import { sinc } from '../../design/shapes.js';

/** Rows of taps between two samples. A straight line from one row to the next is good to −105 dB. */
const PHASES = 512;

/** The value of a complex signal between its samples, by a Kaiser-windowed sinc. */
export class Interpolator {
  re = 0;
  im = 0;
  private readonly rows: Float64Array;

  /** It reads `reach` samples on each side. */
  constructor(
    readonly reach: number,
    beta: number,
  ) {
    const length = 2 * reach;
    const window = kaiserWindow(length * PHASES + 1, beta);
    this.rows = Float64Array.from({ length: (PHASES + 1) * length }, (_, i) => {
      const at = ((i % length) + 1) * PHASES - Math.floor(i / length);
      return window[at] * sinc(at / PHASES - reach);
    });
  }

  /** Sets `re` and `im` to x(n + fraction), for a fraction from 0 up to 1. */
  read(x: Float32Array, n: number, fraction: number): void {
    const { rows, reach } = this;
    const length = 2 * reach;
    const phase = Math.floor(fraction * PHASES);
    const between = fraction * PHASES - phase;
    const end = (phase + 1) * length;
    let re = 0;
    let im = 0;
    for (let r = end - length, i = 2 * (n + 1 - reach); r < end; r++, i += 2) {
      const tap = rows[r] + between * (rows[r + length] - rows[r]);
      re += tap * x[i];
      im += tap * x[i + 1];
    }
    this.re = re;
    this.im = im;
  }
}
