// A frame is a sync word, a length field unless all frames are equally long, the payload, and perhaps a CRC.
// The CRC and the whitening cover all that follows the sync word.
import { PhasebankError } from '../../errors.js';
import { plural } from '../../values/words.js';
import { bitsBetween } from '../digital/bits.js';
import { lfsrSequence } from '../digital/scrambler.js';
import type { Crc } from './crc.js';
import { type BitOrder, bitsOf, type Frame, type FrameFinder } from './framing.js';

export interface FrameFormat {
  /** Up to 64 bits. */
  readonly sync: readonly number[];
  /** Of the length field, highest byte first. With 0, every payload has `maxLength` bytes. */
  readonly lengthBytes: number;
  /** What the length field says, less the payload's length. */
  readonly lengthExtra: number;
  readonly maxLength: number;
  readonly bitOrder: BitOrder;
  readonly crc?: Crc;
  /** Added to the bytes, round and round. */
  readonly whitening?: Uint8Array;
}

/** A whole period of bytes from a register that starts as all 1s. */
function whiteningOf(delays: number[], order: BitOrder): Uint8Array {
  const next = lfsrSequence(delays);
  return Uint8Array.from({ length: 2 ** Math.max(...delays) - 1 }, () => {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= next() << (order === 'msb' ? 7 - bit : bit);
    return byte;
  });
}

export const WHITENINGS = {
  none: () => undefined,
  /** As in the CC1101 and its kin: ff e1 1d 9a … */
  pn9: () => whiteningOf([9, 4], 'lsb'),
  /** ff 48 0e c0 … */
  ccsds: () => whiteningOf([8, 5, 3, 1], 'msb'),
};

const whitened = (byte: number, n: number, { whitening }: FrameFormat) =>
  whitening ? byte ^ whitening[n % whitening.length] : byte;

export function syncFrameBits(payload: Uint8Array, format: FrameFormat): Uint8Array {
  const { sync, lengthBytes, lengthExtra, maxLength, bitOrder, crc } = format;
  const least = lengthBytes === 0 ? maxLength : Math.max(0, -lengthExtra);
  if (payload.length < least || payload.length > maxLength) {
    const room = least === maxLength ? `exactly ${least}` : `${least} to ${maxLength}`;
    throw new PhasebankError(`a packet has ${plural(payload.length, 'byte')}, and a frame holds ${room}`, {
      hint: 'Change "length" or "length_bytes", or cut the packets to fit.',
    });
  }
  const stated = payload.length + lengthExtra;
  const field = Array.from({ length: lengthBytes }, (_, n) => (stated >> (8 * (lengthBytes - 1 - n))) & 0xff);
  const message = [...field, ...payload];
  const body = [...message, ...(crc?.bytesOf(message) ?? [])].map((byte, n) => whitened(byte, n, format));
  return Uint8Array.from([...sync, ...bitsOf(body, bitOrder)]);
}

export interface SyncSearch {
  /** Wrong bits that a sync word may have. */
  readonly errors: number;
  /** Whether to find frames with every bit inverted, too. */
  readonly eitherPolarity: boolean;
}

/** What has followed a sync word so far. */
interface Candidate {
  readonly syncErrors: number;
  readonly inverted: number;
  readonly bytes: number[];
  byte: number;
  bitCount: number;
  /** The bytes to wait for, which are those of the length field until it is read. */
  wanted: number;
}

/** With a CRC to choose between them, several are followed at once, so that a false length hides no frame. */
const MOST_CANDIDATES = 16;

const wordOf = (bits: readonly number[]) => bits.reduce((word, bit) => (word << 1) | bit, 0);

export class SyncFinder implements FrameFinder {
  private readonly word: readonly [high: number, low: number];
  private readonly mask: readonly [high: number, low: number];
  private high = 0;
  private low = 0;
  /** Bits to take before the register holds a whole word. */
  private filling: number;
  private candidates: Candidate[] = [];

  constructor(
    private readonly format: FrameFormat,
    private readonly search: SyncSearch,
  ) {
    const halves = (bits: readonly number[]) => [wordOf(bits.slice(0, -32)), wordOf(bits.slice(-32))] as const;
    this.word = halves(format.sync);
    this.mask = halves(format.sync.map(() => 1));
    this.filling = format.sync.length;
  }

  push(bit: number): Frame | undefined {
    for (let i = 0; i < this.candidates.length; i++) {
      const outcome = this.extend(this.candidates[i], bit);
      if (outcome === 'false') this.candidates.splice(i--, 1);
      else if (outcome) {
        // Later sync words were part of this frame.
        this.candidates.length = i;
        this.filling = this.format.sync.length;
        return outcome;
      }
    }
    this.lookForSync(bit);
    return undefined;
  }

  private lookForSync(bit: number): void {
    const { word, mask, format, search } = this;
    this.high = ((this.high << 1) | (this.low >>> 31)) & mask[0];
    this.low = ((this.low << 1) | bit) & mask[1];
    if (this.filling > 0 && --this.filling > 0) return;
    const wrong = bitsBetween(this.high, word[0]) + bitsBetween(this.low, word[1]);
    const inverted = Number(search.eitherPolarity && 2 * wrong > format.sync.length);
    const syncErrors = inverted ? format.sync.length - wrong : wrong;
    if (syncErrors > search.errors || this.candidates.length >= (format.crc ? MOST_CANDIDATES : 1)) return;
    const wanted = format.lengthBytes || format.maxLength + (format.crc?.length ?? 0);
    this.candidates.push({ syncErrors, inverted, bytes: [], byte: 0, bitCount: 0, wanted });
  }

  private extend(candidate: Candidate, bit: number): Frame | 'false' | undefined {
    const { lengthBytes, lengthExtra, maxLength, bitOrder, crc } = this.format;
    const { bytes, inverted, syncErrors } = candidate;
    candidate.byte |= (bit ^ inverted) << (bitOrder === 'msb' ? 7 - candidate.bitCount : candidate.bitCount);
    if (++candidate.bitCount < 8) return undefined;
    bytes.push(whitened(candidate.byte, bytes.length, this.format));
    candidate.byte = candidate.bitCount = 0;
    const checkBytes = crc?.length ?? 0;
    if (bytes.length === lengthBytes) {
      const length = bytes.reduce((value, byte) => 256 * value + byte, 0) - lengthExtra;
      if (length < 0 || length > maxLength) return 'false';
      candidate.wanted += length + checkBytes;
    }
    if (bytes.length < candidate.wanted) return undefined;
    if (crc && !crc.passes(bytes)) return 'false';
    const payload = Uint8Array.from(bytes.slice(lengthBytes, bytes.length - checkBytes));
    return {
      bytes: payload,
      meta: { ...(syncErrors > 0 && { errors: syncErrors }), ...(inverted > 0 && { inverted: true }) },
    };
  }
}
