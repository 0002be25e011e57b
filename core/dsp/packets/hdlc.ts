// HDLC: a frame is its bytes and their CRC, lowest bit first, between flags. A 0 is stuffed in after five 1s, so that
// only a flag has six in a row. Seven abort the frame.
import { ax25Text } from './ax25.js';
import type { Crc } from './crc.js';
import { bitsOf, type Frame, type FrameFinder } from './framing.js';

export const FLAG = [0, 1, 1, 1, 1, 1, 1, 0];
/** So many 1s in a row mean an idle line. */
const IDLE_ONES = 15;

export function hdlcBits(bytes: Uint8Array, crc: Crc): Uint8Array {
  const bits = [...FLAG];
  let ones = 0;
  for (const bit of bitsOf([...bytes, ...crc.bytesOf(bytes)], 'lsb')) {
    bits.push(bit);
    ones = bit ? ones + 1 : 0;
    if (ones < 5) continue;
    bits.push(0);
    ones = 0;
  }
  bits.push(...FLAG);
  return Uint8Array.from(bits);
}

export interface HdlcOptions {
  readonly crc: Crc;
  /** In bytes, without the CRC. */
  readonly minLength: number;
  readonly maxLength: number;
  /** Whether a good CRC needs a second sign that the frame is not noise. */
  readonly strict: boolean;
}

export class HdlcFinder implements FrameFinder {
  private ones = 0;
  /** Since the last flag. There are none after an abort, or a frame that is too long. */
  private bytes?: number[];
  private byte = 0;
  private bitCount = 0;
  /** Whether the last flag came after another flag, a good frame or an idle line. */
  private announced = false;
  private idle = true;

  constructor(private readonly options: HdlcOptions) {}

  push(bit: number): Frame | undefined {
    const { ones } = this;
    this.ones = bit ? Math.min(ones + 1, IDLE_ONES) : 0;
    if (ones < 5) this.take(bit);
    else if (ones === 6 && !bit) return this.atFlag();
    else if (ones === 6) this.bytes = undefined;
    else if (ones === IDLE_ONES) this.idle = true;
    return undefined;
  }

  private take(bit: number): void {
    if (!this.bytes) return;
    this.byte = (this.byte >> 1) | (bit << 7);
    if (++this.bitCount % 8 !== 0) return;
    if (this.bytes.push(this.byte) > this.options.maxLength + this.options.crc.length) this.bytes = undefined;
  }

  private atFlag(): Frame | undefined {
    // The first six bits of this flag were taken for data.
    const frame = this.bytes && this.bitCount % 8 === 6 ? this.checked(this.bytes) : undefined;
    this.announced = this.idle || frame !== undefined || (this.bytes !== undefined && this.bitCount <= 6);
    this.idle = false;
    this.bytes = [];
    this.bitCount = 0;
    return frame;
  }

  private checked(received: number[]): Frame | undefined {
    const { crc, minLength, strict } = this.options;
    if (received.length < minLength + crc.length || !crc.passes(received)) return undefined;
    const bytes = Uint8Array.from(received.slice(0, -crc.length));
    const text = ax25Text(bytes);
    if (text !== undefined) return { bytes, meta: { text } };
    return this.announced || !strict ? { bytes } : undefined;
  }
}
