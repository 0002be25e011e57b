import { Lock } from './lock.js';
import type { TimingDetector } from './timing-detector.js';

/** Symbols from one correction to the next. */
export const TIMING_BLOCK = 32;
export const BLOCK_TICKS = 2 * TIMING_BLOCK;

/** The loop's gains are those of a straight line fitted to its last `memory` errors: 4/memory and 6/memory². */
const LEAST_MEMORY = 8;
const SETTLED_MEMORY = 24;
const BANDWIDTH_BY_MEMORY = (4 + 6 / 4) / 4;
/** Levels of the mean of cos 2π·error. On noise it is 0 with a deviation of 0.1, so locking takes six of them. */
const AGREEMENT = { blocks: 24, promising: 0.25, lost: 0.3, locked: 0.6 };
/** Errors are one-sided when their mean holds this share of their power. */
const BIAS = { blocks: 8, share: 0.65, forgetting: 0.7 };
const MOST_DRIFT = 0.005;
const DRIFT_LEAK = 0.9;
/** Against the energy. A fainter line is rounding error on a plain carrier; a stronger one, ringing after a burst. */
export const FAINTEST_LINE = 1e-5;
const STRONGEST_LINE = 100;
const MOST_WEIGHT = 1.5;

/** A second-order timing loop that starts wide, narrows as it settles, and widens again when the timing moves. */
export class TimingLoop {
  readonly lock = new Lock();
  /** The share by which a symbol is longer than stated. */
  drift = 0;
  /** The recent mean of how late the samples were taken, in symbols. */
  residual = 0;
  private readonly mostMemory: number;
  private memory = LEAST_MEMORY;
  private strength = 0;
  private agreement = 0;
  private bias = 0;
  private scatter = 0;

  /** `bandwidth` is the noise bandwidth once settled, over the symbol rate. */
  constructor(bandwidth: number) {
    this.mostMemory = Math.max(LEAST_MEMORY, BANDWIDTH_BY_MEMORY / (bandwidth * TIMING_BLOCK));
  }

  /** Whether it has narrowed, and has not had to widen lately. */
  get settled(): boolean {
    return this.memory >= SETTLED_MEMORY || (this.lock.held && this.memory >= this.mostMemory);
  }

  /**
   * Reads and clears the detectors after a block, and gives the symbols by which to sample later: at most a quarter.
   * `rounding` is how much later than the loop asked the samples were taken.
   */
  correct(detectors: readonly TimingDetector[], rounding = 0): number {
    const { late, strength } = this.measure(detectors);
    if (!(strength > FAINTEST_LINE && strength < Infinity)) {
      this.memory = LEAST_MEMORY;
      this.lock.record(TIMING_BLOCK);
      return 0;
    }
    const error = late - rounding - Math.round(late - rounding);
    // The line fades with the data from block to block, and a faint one says less.
    this.strength += (Math.min(strength, STRONGEST_LINE) - this.strength) / BIAS.blocks;
    const weight = Math.min(MOST_WEIGHT, strength / this.strength);
    const weighted = Math.max(-0.5, Math.min(0.5, weight * error));
    this.residual += (weighted + rounding - this.residual) / BIAS.blocks;
    this.agreement += (Math.cos(2 * Math.PI * error) - this.agreement) / AGREEMENT.blocks;
    this.lock.record(TIMING_BLOCK, this.agreement > (this.lock.held ? AGREEMENT.lost : AGREEMENT.locked));
    if (this.agreement > AGREEMENT.promising) {
      this.track(weighted);
    } else {
      this.memory = LEAST_MEMORY;
      this.drift *= DRIFT_LEAK;
    }
    return (-4 * weighted) / this.memory;
  }

  private measure(detectors: readonly TimingDetector[]): { late: number; strength: number } {
    let [cosine, sine, energy] = [0, 0, 0];
    for (const detector of detectors) {
      cosine += detector.cosine;
      sine += detector.sine;
      energy += detector.energy;
      detector.clear();
    }
    this.lock.spoiled ||= !Number.isFinite(energy);
    return { late: Math.atan2(sine, cosine) / (2 * Math.PI), strength: Math.sqrt(cosine ** 2 + sine ** 2) / energy };
  }

  private track(error: number): void {
    this.bias += (error - this.bias) / BIAS.blocks;
    this.scatter += (error ** 2 - this.scatter) / BIAS.blocks;
    const oneSided = this.bias ** 2 > BIAS.share * this.scatter;
    const memory = oneSided ? this.memory * BIAS.forgetting : this.memory + 1;
    this.memory = Math.max(LEAST_MEMORY, Math.min(this.mostMemory, memory));
    const drift = this.drift - (6 * error) / (this.memory ** 2 * TIMING_BLOCK);
    this.drift = Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, drift));
  }
}
