import { phasorWords, type Rounder } from './words.js';

export interface FixedFftOptions {
  readonly size: number;
  /** The bins to give, in order. */
  readonly bins: readonly number[];
  readonly twiddleBits: number;
  /** The bits after the point in the words of a transform of this many points: 1 for the input, `size` for the output. */
  fractionBits(points: number): number;
}

/** The prime factors, largest first. */
export function radicesOf(size: number): number[] {
  const radices = [];
  for (let [rest, factor] = [size, 2]; rest > 1; ) {
    if (rest % factor !== 0) factor++;
    else {
      radices.unshift(factor);
      rest /= factor;
    }
  }
  return radices;
}

/** X[k] = Σ v[i]·exp(+j2πik/M) by decimation in time, on words. Each pass sums exactly and rounds once. */
export class FixedFft {
  /** Fill it before each `transform`, which overwrites it. */
  readonly input: Float64Array;
  private readonly spare: Float64Array;
  private readonly twiddles: Float64Array;
  private readonly passes: { radix: number; points: number; scale: number; wanted: readonly number[] }[];

  constructor(
    private readonly options: FixedFftOptions,
    private readonly rounder: Rounder,
  ) {
    const { size, bins, twiddleBits, fractionBits } = options;
    this.input = new Float64Array(2 * size);
    this.spare = new Float64Array(2 * size);
    this.twiddles = phasorWords(size, twiddleBits);
    let points = 1;
    this.passes = radicesOf(size).map((radix) => {
      points *= radix;
      const scale = 2 ** (fractionBits(points) - fractionBits(points / radix) - (twiddleBits - 2));
      return { radix, points, scale, wanted: points === size ? bins : Array.from({ length: points }, (_, k) => k) };
    });
  }

  /** The wanted bins, counted in the output's last bit and not yet rounded. */
  transform(): Float64Array {
    const { twiddles, rounder } = this;
    const { size } = this.options;
    let [from, to] = [this.input, this.spare];
    for (const { radix, points, scale, wanted } of this.passes) {
      // Transform s is that of v[s], v[s + count], …, and is made of the shorter ones s, s + count, …
      const [count, shorter] = [size / points, points / radix];
      for (let s = 0, out = 0; s < count; s++) {
        for (const k of wanted) {
          let [re, im] = [0, 0];
          for (let q = 0; q < radix; q++) {
            const a = 2 * ((s + q * count) * shorter + (k % shorter));
            const w = 2 * ((q * k) % points) * count;
            re += from[a] * twiddles[w] - from[a + 1] * twiddles[w + 1];
            im += from[a] * twiddles[w + 1] + from[a + 1] * twiddles[w];
          }
          to[out++] = count === 1 ? scale * re : rounder.word(scale * re);
          to[out++] = count === 1 ? scale * im : rounder.word(scale * im);
        }
      }
      [from, to] = [to, from];
    }
    return from;
  }
}
