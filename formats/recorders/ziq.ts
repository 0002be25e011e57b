// SatDump's .ziq: "ZIQ_", whether it is compressed (a byte), the bits in a value (a byte), the rate and the length of a
// note (64 bits each), the note, and then I/Q samples, plain or in zstd frames.
import { PhasebankError } from '../../core/errors.js';
import { Rational } from '../../core/stream/rational.js';
import { latin1, unsignedAt } from '../bytes.js';
import { unpacked } from '../compression/unpacked-input.js';
import { zstd } from '../compression/zstd.js';
import type { FileFormat } from '../format.js';
import { RAW_FORMATS, type SampleFormat } from '../raw.js';
import { samplesIn } from '../read/samples-in.js';

const HEADER_BYTES = 22;
const STORED: Partial<Record<number, SampleFormat>> = {
  8: RAW_FORMATS.cs8,
  16: RAW_FORMATS.cs16,
  32: RAW_FORMATS.cf32,
};

const recognises = (start: Uint8Array) => latin1(start, 0, 4) === 'ZIQ_';

export const ziqFormat: FileFormat = {
  extensions: ['.ziq'],
  recognises,
  readHeader(input, { channels = 1 }) {
    const head = input.peek((file) => file.bytesAt(0, HEADER_BYTES));
    if (head.length < HEADER_BYTES || !recognises(head)) throw new PhasebankError('it has no whole ZIQ header');
    const [isCompressed, bits] = head.subarray(4);
    const stored = STORED[bits];
    if (!stored) throw new PhasebankError(`its header states values of ${bits} bits, not 8, 16 or 32`);
    const [rate, start] = [unsignedAt(head, 6, 8), HEADER_BYTES + unsignedAt(head, 14, 8)];
    if (start > (input.size() ?? start)) throw new PhasebankError('it ends before its header does');
    const plain = isCompressed ? unpacked(input, zstd, start) : undefined;
    return {
      ...stored,
      ...(plain ? samplesIn(plain.input, 0) : samplesIn(input, start)),
      channels,
      sampleRate: rate > 0 ? Rational.of(rate) : undefined,
      warnings: plain?.warnings.map((warning) => `${input.path} ${warning}`) ?? [],
    };
  },
};
