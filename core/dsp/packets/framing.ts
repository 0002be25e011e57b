// What every kind of framing gives to the blocks that send and find frames.

export interface Frame {
  readonly bytes: Uint8Array;
  readonly meta?: Readonly<Record<string, unknown>>;
}

/** Finds the frames in one stream of bits. */
export interface FrameFinder {
  /** The frame that this bit completes, if it does. */
  push(bit: number): Frame | undefined;
}

export type BitOrder = 'msb' | 'lsb';

export function bitsOf(bytes: ArrayLike<number>, order: BitOrder): Uint8Array {
  const bits = new Uint8Array(8 * bytes.length);
  const flip = order === 'msb' ? 7 : 0;
  for (let n = 0; n < bits.length; n++) bits[n] = (bytes[n >> 3] >> ((n & 7) ^ flip)) & 1;
  return bits;
}
