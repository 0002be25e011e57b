/** Spreads the bits of a 32-bit word, so that neighbouring seeds give unrelated states. */
function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

const rotate = (x: number, by: number) => (x << by) | (x >>> (32 - by));

/** Seeded random numbers, by Blackman and Vigna's xoshiro128**. Each `stream` of a seed is independent. */
export class Random {
  private readonly state = new Int32Array(4);
  /** NaN while there is none. A field that is always a number is stored without an allocation. */
  private spare = Number.NaN;

  constructor(seed: number, stream = 0) {
    let word = scramble(scramble(scramble(Math.floor(seed / 2 ** 32) + 1) ^ seed) + stream);
    for (let i = 0; i < 4; i++) {
      word = (word + 0x9e3779b9) | 0;
      this.state[i] = scramble(word);
    }
  }

  /** 32 random bits. */
  word(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result >>> 0;
  }

  /** In (0, 1). */
  uniform(): number {
    return (this.word() + 0.5) / 2 ** 32;
  }

  /** Zero mean and unit variance, by the polar method, which makes two at a time. */
  gaussian(): number {
    const { spare } = this;
    this.spare = Number.NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spare = v * scale;
      return u * scale;
    }
  }
}
