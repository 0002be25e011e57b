/** Symbols that are studied before the first of them is decided, and those decided after each study. */
export const LEVEL_WINDOW = 48;
export const LEVEL_HOP = 8;

/** Level i of L lies at offset + (2i + 1 − L)·unit. */
interface Levels {
  offset: number;
  unit: number;
}

/** Mean squared errors over unit². Two levels fit noise to 0.57, and more levels to about 1/3. */
const ERROR = { fine: 0.02, clearOfTwo: 0.16, clearOfMore: 0.08, hopeless: 0.6 };
const ROUNDS = 3;

/**
 * Decides between evenly spaced levels of unknown offset and size. A decision-directed loop follows both. Where the
 * symbols ahead fall clearly into other levels, as at the start of a burst, it jumps to those. A long run of one
 * level gives it no reason to move.
 */
export class LevelSlicer {
  private readonly bits: number;
  private current: Levels = { offset: 0, unit: 1 };

  /** `step` is the share of each error by which the offset moves. */
  constructor(
    private readonly levels: number,
    private readonly step: number,
  ) {
    this.bits = Math.log2(levels);
  }

  /** Fills `y` with the bits of the first symbols of `x`, Gray coded from the lowest level up. */
  process(x: Float32Array, y: Float32Array): void {
    this.study(x);
    const { current, levels, bits, step } = this;
    const unitStep = step / (levels * levels);
    for (let n = 0, o = 0; o < y.length; n++) {
      const level = this.nearest(x[n], current);
      for (let bit = bits - 1; bit >= 0; bit--) y[o++] = ((level ^ (level >> 1)) >> bit) & 1;
      const point = 2 * level + 1 - levels;
      const error = x[n] - current.offset - point * current.unit;
      if (!Number.isFinite(error) || x[n] === 0) continue;
      // An impulse moves the levels no more than any other wrong symbol.
      const limited = Math.max(-current.unit, Math.min(current.unit, error));
      current.offset += step * limited;
      current.unit += unitStep * limited * point;
    }
  }

  private study(x: Float32Array): void {
    const error = this.error(x, this.current);
    const share = error / this.current.unit ** 2;
    const lost = share > ERROR.hopeless;
    const clear = this.levels === 2 ? ERROR.clearOfTwo : ERROR.clearOfMore;
    // Levels that are far too wide apart fit everything well, so only symbols on both sides prove them.
    const { offset } = this.current;
    if (share < ERROR.fine && x.some((value) => value > offset) && x.some((value) => value < offset)) return;
    for (const guess of this.guesses(x)) {
      const fitted = this.fit(x, guess);
      const left = this.error(x, fitted);
      const isClear = left < clear * fitted.unit ** 2 && x.length >= LEVEL_WINDOW / 2;
      if (!(fitted.unit > 0 && (isClear || lost) && 2 * left < error)) continue;
      this.current = fitted;
      if (isClear) return;
    }
  }

  /** From the extremes, which suits uneven data; and from the mean and the deviation, which suits noise. */
  private guesses(x: Float32Array): Levels[] {
    let least = Infinity;
    let most = -Infinity;
    let sum = 0;
    let squares = 0;
    for (let n = 0; n < x.length; n++) {
      least = Math.min(least, x[n]);
      most = Math.max(most, x[n]);
      sum += x[n];
      squares += x[n] * x[n];
    }
    if (!(most > least)) return [];
    const mean = sum / x.length;
    return [
      { offset: (least + most) / 2, unit: (most - least) / (2 * (this.levels - 1)) },
      { offset: mean, unit: Math.sqrt((3 * (squares / x.length - mean * mean)) / (this.levels ** 2 - 1)) },
    ];
  }

  /** Lloyd's algorithm: decide, and fit a straight line to the decisions. */
  private fit(x: Float32Array, guess: Levels): Levels {
    let fitted = guess;
    for (let round = 0; round < ROUNDS; round++) {
      let points = 0;
      let squares = 0;
      let values = 0;
      let products = 0;
      for (let n = 0; n < x.length; n++) {
        const point = 2 * this.nearest(x[n], fitted) + 1 - this.levels;
        points += point;
        squares += point * point;
        values += x[n];
        products += point * x[n];
      }
      const unit = (x.length * products - points * values) / (x.length * squares - points * points);
      fitted = { offset: (values - unit * points) / x.length, unit };
    }
    return fitted;
  }

  private error(x: Float32Array, levels: Levels): number {
    let sum = 0;
    for (let n = 0; n < x.length; n++) {
      sum += (x[n] - levels.offset - (2 * this.nearest(x[n], levels) + 1 - this.levels) * levels.unit) ** 2;
    }
    return sum / x.length;
  }

  /** NaN gives the lowest level. */
  private nearest(value: number, { offset, unit }: Levels): number {
    return Math.max(0, Math.min(this.levels - 1, ((value - offset) / unit + this.levels) / 2)) | 0;
  }
}
