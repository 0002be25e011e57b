/** How one value is stored. Signed is v / 2^(bits−1), and unsigned is (v − zero) / zero. */
export interface Encoding {
  kind: 'float' | 'signed' | 'unsigned';
  bits: 8 | 16 | 24 | 32 | 64;
  bigEndian?: boolean;
  /** The unsigned code for 0. By default the middle of the range: 127.5 for 8 bits. */
  zero?: number;
  /** Set if a signed value fills only the low end of its bits. Full scale is then 2^(usedBits−1). */
  usedBits?: number;
}

/** An integer encoding as code = value·scale + zero, with codes from `least` to `most`. */
export interface Levels {
  readonly scale: number;
  readonly zero: number;
  readonly least: number;
  readonly most: number;
}

export function levelsOf({ kind, bits, usedBits = bits, zero = (2 ** bits - 1) / 2 }: Encoding): Levels {
  if (kind === 'unsigned') return { scale: zero, zero, least: 0, most: 2 ** bits - 1 };
  const scale = 2 ** (usedBits - 1);
  return { scale, zero: 0, least: -scale, most: scale - 1 };
}

/** The encoding's short name, such as `s16`, or `s16be` if it is big-endian. */
export function nameOf({ kind, bits, bigEndian }: Encoding): string {
  return `${kind[0]}${bits}${bigEndian && bits > 8 ? 'be' : ''}`;
}
