import type { TimingDetector } from './timing-detector.js';
import { FAINTEST_LINE } from './timing-loop.js';

/** Blocks that are seen before a block's symbols are given. */
export const LOOK_AHEAD = 3;
const WEIGHTS = [1, 2, 3, 3, 2, 1].map((weight) => weight / 12);

/** The line at the symbol rate, averaged around the instant that lies LOOK_AHEAD blocks back. */
export class TimingWindow {
  /** From 0 for noise to 1 for a clean signal. */
  coherence = 0;
  /** Symbols by which the signal was later than the ticks at that instant. */
  timing = 0;
  /** Each block's line, against its own energy so that loud noise does not drown a weak burst. The newest is last. */
  private readonly blocks = WEIGHTS.map(() => ({ re: 0, im: 0, correction: 0 }));
  /** The loop's corrections so far, in symbols. The lines are kept as if it had made none. */
  private corrected = 0;
  private blocksHeard = 0;

  /** Whether none of its blocks was silent. */
  get heard(): boolean {
    return this.blocksHeard >= WEIGHTS.length;
  }

  /** The loop's correction in the block that ends at that instant. */
  get correction(): number {
    return this.blocks[LOOK_AHEAD - 1].correction;
  }

  /** Takes a block, through which the ticks were retarded by `correction` symbols. */
  push({ cosine, sine, edgeEnergy, energy }: TimingDetector, correction: number): void {
    const { blocks } = this;
    const heard = edgeEnergy > FAINTEST_LINE * energy && edgeEnergy < Infinity;
    const angle = 2 * Math.PI * (this.corrected + correction / 2);
    const cos = Math.cos(angle) / edgeEnergy;
    const sin = Math.sin(angle) / edgeEnergy;
    blocks.shift();
    blocks.push({ re: heard ? cosine * cos + sine * sin : 0, im: heard ? cosine * sin - sine * cos : 0, correction });
    this.blocksHeard = heard ? this.blocksHeard + 1 : 0;
    this.corrected = (this.corrected + correction) % 1;
    let re = 0;
    let im = 0;
    let correctedThen = this.corrected;
    for (let b = 0; b < blocks.length; b++) {
      re += WEIGHTS[b] * blocks[b].re;
      im += WEIGHTS[b] * blocks[b].im;
      if (b >= LOOK_AHEAD) correctedThen -= blocks[b].correction;
    }
    this.coherence = Math.sqrt(re * re + im * im);
    this.timing = Math.atan2(im, re) / (2 * Math.PI) - correctedThen;
  }
}
