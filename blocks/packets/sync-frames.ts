import { defineBlock } from '../../core/block/block.js';
import { bits, many, packets } from '../../core/block/ports.js';
import { type FrameFormat, SyncFinder, syncFrameBits, WHITENINGS } from '../../core/dsp/packets/sync-frames.js';
import { PhasebankError } from '../../core/errors.js';
import { choice, count, flag, integer } from '../../core/values/kinds.js';
import { defineParam, type ParamValues } from '../../core/values/param.js';
import { quoted } from '../../core/values/words.js';
import { BIT_ORDER } from '../digital/packing.js';
import { CRC } from './crc.js';
import { DEFRAMER_DETAILS, DIVERSITY, deframing } from './deframing.js';
import { FRAMER_DETAILS, FRAMER_PARAMS, framing } from './framing.js';

const LONGEST_PAYLOAD = 65_535;

function syncBitsIn(written: string): number[] {
  const [, binary, hex] = /^(?:bits([01]{4,64})|(?:0x)?([0-9a-f]{1,16}))$/i.exec(written.replace(/\s/g, '')) ?? [];
  if (binary) return [...binary].map(Number);
  if (hex) return [...hex].flatMap((digit) => [3, 2, 1, 0].map((bit) => (Number.parseInt(digit, 16) >> bit) & 1));
  throw new PhasebankError(`expected 4 to 64 bits, such as "2dd4" or "bits 1110010", not ${quoted(written)}`);
}

const FORMAT = {
  sync: defineParam<string, number[]>('The sync word as it is sent, in hex digits, or such as "bits 1110010".', {
    kind: 'text',
    schema: { type: 'string' },
    read(raw, scope) {
      // YAML reads 0x0012 and 1e10 as numbers, and so loses their digits.
      if (typeof raw !== 'string')
        throw new PhasebankError(`write the sync word in quotes; it was read as ${quoted(raw)}`);
      return syncBitsIn(scope.text(raw));
    },
  }).default('1acffc1d'),
  length: count('The bytes in every payload. Left out, a field after the sync word states them.', {
    max: LONGEST_PAYLOAD,
  }).optional(),
  lengthBytes: count('The size of the length field, whose highest byte comes first.', { max: 2 }).default(1),
  lengthExtra: integer('What the field counts beyond the payload, such as 2 if it includes a 16-bit CRC.', {
    min: -255,
    max: 254,
  }).default(0),
  crc: CRC.optional(),
  bitOrder: BIT_ORDER,
  whitening: choice('The sequence that is added to all that follows the sync word.', ['none', 'pn9', 'ccsds']).default(
    'none',
  ),
};

function formatOf({ length, lengthBytes, whitening, ...rest }: ParamValues<typeof FORMAT>): FrameFormat {
  return {
    ...rest,
    lengthBytes: length === undefined ? lengthBytes : 0,
    maxLength: length ?? 256 ** lengthBytes - 1 - rest.lengthExtra,
    whitening: WHITENINGS[whitening](),
  };
}

export const syncFramer = defineBlock({
  type: 'sync_framer',
  summary: 'Send each packet after a sync word, with its length and a CRC if asked.',
  details: `The CRC covers the length field and the payload. Pauses are filled with 1010…. ${FRAMER_DETAILS}`,
  params: { ...FORMAT, ...FRAMER_PARAMS },
  inputs: { in: packets },
  outputs: { out: bits },
  plan(given, { in: input }) {
    const format = formatOf(given);
    return framing(input, { ...given, idle: [1, 0], bitsOf: (bytes) => syncFrameBits(bytes, format) });
  },
});

export const syncDeframer = defineBlock({
  type: 'sync_deframer',
  summary: 'Find the frames that start with a sync word.',
  details:
    'A packet is the payload alone; `meta` has `errors` and `inverted` where they apply. Without a `crc`, only the ' +
    `sync word tells a frame from noise. ${DEFRAMER_DETAILS}`,
  params: {
    ...FORMAT,
    errors: count('Wrong bits that the sync word may have.', { min: 0 }).default(0),
    eitherPolarity: flag('Also find frames in which every bit is inverted.').default(false),
    diversity: DIVERSITY,
  },
  inputs: { in: many(bits) },
  outputs: { out: packets },
  plan(given, { in: inputs }) {
    if (4 * given.errors > given.sync.length) {
      throw new PhasebankError(
        `with ${given.errors} of ${given.sync.length} bits wrong, noise would match the sync word`,
        {
          parameter: 'errors',
          hint: `Allow at most ${Math.floor(given.sync.length / 4)}.`,
        },
      );
    }
    const format = formatOf(given);
    return deframing(inputs, () => new SyncFinder(format, given), given.diversity);
  },
});
