// SDRangel's .sdriq. Its header holds the rate (32 bits), the centre and the time (64 each), the bits in a value (32),
// a filler, and a CRC-32 of all these. Values of 24 bits lie in the low end of 32-bit words.
import { PhasebankError } from '../../core/errors.js';
import { Rational } from '../../core/stream/rational.js';
import { unsignedAt, viewOf } from '../bytes.js';
import type { FileFormat } from '../format.js';
import { samplesIn } from '../read/samples-in.js';
import { datetimeOf } from '../tags.js';

const HEADER_BYTES = 32;
const CRC_AT = 28;
/** Early versions counted seconds. As seconds this is the year 5138, and as milliseconds 1973. */
const LEAST_MILLISECONDS = 1e11;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb8_8320 : 0);
  }
  return ~crc >>> 0;
}

const bitsIn = (head: Uint8Array) => unsignedAt(head, 20, 4);
const isIntact = (head: Uint8Array) => crc32(head.subarray(0, CRC_AT)) === unsignedAt(head, CRC_AT, 4);

export const sdriqFormat: FileFormat = {
  extensions: ['.sdriq'],
  recognises: (start) => [16, 24].includes(bitsIn(start)) && isIntact(start),
  readHeader(input, { channels = 1 }) {
    const head = input.peek((file) => file.bytesAt(0, HEADER_BYTES));
    if (head.length < HEADER_BYTES) throw new PhasebankError('it ends before its header does');
    const [rate, time, bits] = [unsignedAt(head, 0, 4), unsignedAt(head, 12, 8), bitsIn(head)];
    if (bits !== 16 && bits !== 24) {
      throw new PhasebankError(`its header states values of ${bits} bits, not 16 or 24`, {
        hint: 'To read its bytes as samples, give a raw format, as in --format cs16.',
      });
    }
    const datetime = time > 0 && datetimeOf(Rational.of(time, time < LEAST_MILLISECONDS ? 1 : 1000));
    return {
      ...samplesIn(input, HEADER_BYTES),
      type: 'complex',
      encoding: bits === 16 ? { kind: 'signed', bits } : { kind: 'signed', bits: 32, usedBits: bits },
      channels,
      sampleRate: rate > 0 ? Rational.of(rate) : undefined,
      centerFrequency: Rational.of(Number(viewOf(head).getBigInt64(4, true))),
      tags: datetime ? [{ key: 'timestamp', sample: 0, value: { datetime } }] : [],
      warnings: isIntact(head)
        ? []
        : [`${input.path} has a header that fails its CRC, so rate and centre may be wrong`],
    };
  },
};
