/** Follows the two levels of an amplitude that is keyed on and off: quickly outwards, and slowly inwards. */
export class KeyedLevel {
  private high = 0;
  private low = 0;
  private readonly attack: number;
  private readonly decay: number;

  /** The time constants are in samples. */
  constructor(attack: number, decay: number) {
    this.attack = 1 - Math.exp(-1 / attack);
    this.decay = 1 - Math.exp(-1 / decay);
  }

  /** How far the amplitude falls when it is off, from 0 to 1. */
  get depth(): number {
    return this.high > 0 ? 1 - this.low / this.high : 0;
  }

  /** Where this amplitude lies, from −1 for off to 1 for on. Silence and NaN give 0. */
  next(amplitude: number): number {
    if (!Number.isFinite(amplitude)) return 0;
    this.high += (amplitude > this.high ? this.attack : this.decay) * (amplitude - this.high);
    this.low += (amplitude < this.low ? this.attack : this.decay) * (amplitude - this.low);
    const span = this.high - this.low;
    return span > 1e-30 ? Math.max(-1, Math.min(1, (2 * amplitude - this.high - this.low) / span)) : 0;
  }
}
