/** A cyclic redundancy check, in the parameters of Williams' model, which the catalogues of CRCs use. */
export interface CrcModel {
  /** From 1 to 32 bits. */
  readonly width: number;
  /** Without its highest term. */
  readonly polynomial: number;
  readonly init: number;
  /** Whether each byte enters lowest bit first, and the result is reversed. */
  readonly reflect: boolean;
  readonly xorOut: number;
  /** Of the check's bytes in a frame. Left out, `little` if it reflects, else `big`. */
  readonly byteOrder?: 'big' | 'little';
}

export function reversed(word: number, width: number): number {
  let result = 0;
  for (let bit = 0; bit < width; bit++) result = (result << 1) | ((word >>> bit) & 1);
  return result >>> 0;
}

const REVERSED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => reversed(byte, 8));

/** The register is kept at the top of 32 bits, so that one table serves any width. */
export class Crc {
  /** The bytes that it takes in a frame. */
  readonly length: number;
  private readonly table: Int32Array;

  constructor(private readonly model: CrcModel) {
    this.length = Math.ceil(model.width / 8);
    const polynomial = model.polynomial << (32 - model.width);
    this.table = Int32Array.from({ length: 256 }, (_, byte) => {
      let register = byte << 24;
      for (let bit = 0; bit < 8; bit++) register = (register << 1) ^ (register < 0 ? polynomial : 0);
      return register;
    });
  }

  /** The check of these bytes, or of a longer message whose earlier part had the check `before`. */
  of(bytes: ArrayLike<number>, before?: number): number {
    const { width, init, reflect, xorOut } = this.model;
    const turned = (word: number) => (reflect ? reversed(word, width) : word);
    let register = (before === undefined ? init : turned(before ^ xorOut)) << (32 - width);
    for (let n = 0; n < bytes.length; n++) {
      register = (register << 8) ^ this.table[(register >>> 24) ^ (reflect ? REVERSED_BYTES[bytes[n]] : bytes[n])];
    }
    return (turned(register >>> (32 - width)) ^ xorOut) >>> 0;
  }

  /** The check as it is sent. */
  bytesOf(message: ArrayLike<number>): number[] {
    const { reflect, byteOrder = reflect ? 'little' : 'big' } = this.model;
    const check = this.of(message);
    const bytes = Array.from({ length: this.length }, (_, n) => (check >>> (8 * n)) & 0xff);
    return byteOrder === 'little' ? bytes : bytes.reverse();
  }

  /** Whether a frame ends in the check of what comes before. */
  passes(frame: readonly number[]): boolean {
    const end = frame.length - this.length;
    return this.bytesOf(frame.slice(0, end)).every((byte, n) => byte === frame[end + n]);
  }
}
