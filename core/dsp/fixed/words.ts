// Two's-complement words, held as whole numbers in float64. docs/reference/fixed-point.md defines the arithmetic.

/** Float64 holds every whole number of this many bits, with the sign. */
export const EXACT_BITS = 54;
/** Float32 samples hold words of this many bits. */
export const SAMPLE_BITS = 24;

export const ROUNDINGS = {
  nearest: Math.round,
  even(value: number) {
    const nearest = Math.round(value);
    return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
  },
  floor: Math.floor,
  zero: Math.trunc,
};

export const OVERFLOWS = {
  clip: (whole: number, half: number) => (whole < 0 ? -half : half - 1),
  wrap(whole: number, half: number) {
    const rest = whole % (2 * half);
    return rest < -half ? rest + 2 * half : rest >= half ? rest - 2 * half : rest;
  },
};

export interface Modes {
  readonly rounding: keyof typeof ROUNDINGS;
  readonly overflow: keyof typeof OVERFLOWS;
}

/** Brings values to words of `bits` bits: by rounding, and then by the overflow mode. */
export class Rounder {
  overflows = 0;
  /** 2^(bits − 1): the word that would stand for 1. */
  readonly half: number;
  private readonly round: (value: number) => number;
  private readonly limit: (whole: number, half: number) => number;

  constructor(bits: number, { rounding, overflow }: Modes) {
    this.half = 2 ** (bits - 1);
    this.round = ROUNDINGS[rounding];
    this.limit = OVERFLOWS[overflow];
  }

  /** `value` counts in the word's last bit. No word is −0 or NaN. */
  word(value: number): number {
    const whole = this.round(value);
    if (whole >= -this.half && whole < this.half) return whole + 0;
    this.overflows++;
    return Number.isNaN(whole) ? 0 : this.limit(whole, this.half) || 0;
  }
}

/** The two ends of a block: from a sample to what it computes with, and from a result to a sample. */
export interface WordEnds {
  read(sample: number): number;
  write(result: number): number;
}

export interface TapWords {
  /** round(h·2^shift) */
  readonly words: Float64Array;
  readonly shift: number;
}

/** The taps at the largest shift at which all fit in `bits`. */
export function tapWords(taps: Float64Array, bits: number): TapWords {
  const half = 2 ** (bits - 1);
  const peak = taps.reduce((most, tap) => Math.max(most, Math.abs(tap)), 0);
  // Taps under 2^−900 count as zero, so that 2^shift is a number.
  for (let shift = peak > 2 ** -900 ? bits - Math.floor(Math.log2(peak)) : bits - 1; ; shift--) {
    const scale = 2 ** shift;
    const words = taps.map((tap) => Math.round(tap * scale) + 0);
    if (words.every((word) => word >= -half && word < half)) return { words, shift };
  }
}

/** The bits that hold any sum of products of these taps with words of `bits` bits. Each of `paths` has its own sum. */
export function sumBits(words: Float64Array, bits: number, paths = 1): number {
  const gains = new Float64Array(paths);
  for (let r = 0; r < words.length; r++) gains[r % paths] += Math.abs(words[r]);
  return bits + BigInt(gains.reduce((a, b) => Math.max(a, b))).toString(2).length;
}

/** cos and sin of 2πi/size, side by side, as words of `bits` bits in which 2^(bits − 2) stands for 1. */
export function phasorWords(size: number, bits: number): Float64Array {
  const part = (i: number) => (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * (i >> 1)) / size);
  return Float64Array.from({ length: 2 * size }, (_, i) => Math.round(part(i) * 2 ** (bits - 2)));
}
