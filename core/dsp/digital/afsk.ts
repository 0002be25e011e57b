import { KeyedLevel } from './keyed-level.js';

/** In bits: the time constants with which each tone's level is followed. */
const [ATTACK, DECAY] = [0.5, 300];
/** A tone that hardly falls when it is off is mostly noise or distortion. Its weight is its depth to this power. */
const WEIGHT_POWER = 4;

export interface AfskOptions {
  /** Cycles per sample, for a 1 and for a 0. */
  readonly mark: number;
  readonly space: number;
  /** Samples per bit. */
  readonly period: number;
}

/**
 * A flat window with soft edges. Its width at half height puts the other tone on a null, if a width near that of a
 * bit does.
 */
function toneWindow({ mark, space, period }: AfskOptions): Float64Array {
  const beat = 1 / Math.abs(mark - space);
  const width = Math.min(1.25 * period, beat * Math.max(1, Math.round(period / beat)));
  const edge = period / 2;
  const length = Math.ceil(width + edge);
  return Float64Array.from({ length }, (_, n) => {
    const inside = (width / 2 - Math.abs(n - (length - 1) / 2)) / edge;
    return (1 + Math.sin(Math.PI * Math.max(-0.5, Math.min(0.5, inside)))) / 2;
  });
}

/** Correlates with each tone, and takes each amplitude against its own levels, so that a tilt in the audio does no harm. */
export class AfskDemodulator {
  private readonly levels: KeyedLevel[];
  /** The last samples twice over, so that they can be read in one run. */
  private readonly recent: Float64Array;
  private position = 0;
  private untilOutput = 0;

  constructor(
    /** For each tone, the window times its cosine and its sine. */
    private readonly tones: readonly (readonly [Float64Array, Float64Array])[],
    private readonly decimation: number,
    period: number,
  ) {
    this.levels = tones.map(() => new KeyedLevel((ATTACK * period) / decimation, (DECAY * period) / decimation));
    this.recent = new Float64Array(2 * tones[0][0].length);
  }

  static tonesOf(options: AfskOptions) {
    const window = toneWindow(options);
    const wave = (cycles: number, part: (angle: number) => number) =>
      window.map((w, n) => w * part(2 * Math.PI * cycles * n));
    return [options.mark, options.space].map((cycles) => [wave(cycles, Math.cos), wave(cycles, Math.sin)] as const);
  }

  /** Gives how many samples it wrote. */
  process(x: Float32Array, y: Float32Array): number {
    const { recent } = this;
    const length = recent.length / 2;
    let written = 0;
    for (let n = 0; n < x.length; n++) {
      recent[this.position] = recent[this.position + length] = x[n];
      this.position = (this.position + 1) % length;
      if (this.untilOutput-- > 0) continue;
      this.untilOutput = this.decimation - 1;
      const [mark, space] = [this.keying(0), this.keying(1)];
      const [ofMark, ofSpace] = [this.levels[0].depth ** WEIGHT_POWER, this.levels[1].depth ** WEIGHT_POWER];
      y[written++] = (ofMark * mark - ofSpace * space) / (ofMark + ofSpace || 1);
    }
    return written;
  }

  private keying(tone: number): number {
    const { recent, position } = this;
    const [cos, sin] = this.tones[tone];
    let [re, im] = [0, 0];
    for (let r = 0; r < cos.length; r++) {
      re += cos[r] * recent[position + r];
      im += sin[r] * recent[position + r];
    }
    return this.levels[tone].next(Math.sqrt(re * re + im * im));
  }
}
