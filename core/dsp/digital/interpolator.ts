import { kaiserWindow } from '../../design/kaiser.js';
import { sinc } from '../../design/shapes.js';
import { type Instants, type LoopKernels, INTERPOLATOR_PHASES as PHASES } from '../../kernels/loops.js';
import type { Workspace } from '../../memory/workspace.js';

/** The most values that one call gives. */
export const MOST_VALUES = 64;

/** The values of a complex signal between its samples, by a Kaiser-windowed sinc. */
export class Interpolator {
  private readonly rows: Float32Array;
  private readonly values: Float32Array;
  private readonly kernels: LoopKernels;

  /** It reads `reach` samples on each side, which is an even number. */
  constructor(
    readonly reach: number,
    beta: number,
    workspace: Workspace,
  ) {
    const length = 2 * reach;
    const window = kaiserWindow(length * PHASES + 1, beta);
    this.rows = workspace.floats((PHASES + 1) * length);
    for (let i = 0; i < this.rows.length; i++) {
      const at = ((i % length) + 1) * PHASES - Math.floor(i / length);
      this.rows[i] = window[at] * sinc(at / PHASES - reach);
    }
    this.values = workspace.floats(2 * MOST_VALUES);
    this.kernels = workspace.kernels.loops();
  }

  /** x at these instants after its sample n, valid until the next call. */
  read(x: Float32Array, n: number, instants: Instants): Float32Array {
    this.kernels.interpolate(this.rows, 2 * this.reach, x, n + 1 - this.reach, instants, this.values);
    return this.values;
  }
}
