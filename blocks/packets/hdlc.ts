import { defineBlock } from '../../core/block/block.js';
import { bits, many, packets } from '../../core/block/ports.js';
import { FLAG, HdlcFinder, hdlcBits } from '../../core/dsp/packets/hdlc.js';
import { PhasebankError } from '../../core/errors.js';
import { count, flag } from '../../core/values/kinds.js';
import { LONGEST_PACKET } from '../../formats/packets/reader.js';
import { CRC } from './crc.js';
import { DEFRAMER_DETAILS, DIVERSITY, deframing } from './deframing.js';
import { FRAMER_DETAILS, FRAMER_PARAMS, framing } from './framing.js';

const crc = CRC.default('crc-16/x-25');

export const hdlcFramer = defineBlock({
  type: 'hdlc_framer',
  summary: 'Send packets as HDLC frames, as AX.25 and AIS do.',
  details: `It adds the CRC, stuffs bits, and fills pauses with flags. Follow it with \`nrzi_encoder\`. ${FRAMER_DETAILS}`,
  params: { ...FRAMER_PARAMS, crc },
  inputs: { in: packets },
  outputs: { out: bits },
  plan: ({ crc, ...timing }, { in: input }) =>
    framing(input, { ...timing, idle: FLAG, bitsOf: (bytes) => hdlcBits(bytes, crc) }),
});

export const hdlcDeframer = defineBlock({
  type: 'hdlc_deframer',
  summary: 'Find the HDLC frames whose CRC is good.',
  details: `Packets hold no CRC. One with AX.25 addresses also has its text, in \`meta.text\`. ${DEFRAMER_DETAILS}`,
  params: {
    crc,
    minLength: count('The fewest bytes in a packet.', { max: LONGEST_PACKET }).default(1),
    maxLength: count('The most bytes in a packet.', { max: LONGEST_PACKET }).default(4096),
    strict: flag(
      'Noise passes a 16-bit CRC once in 65,536 tries, so also ask for AX.25 addresses, or that the opening flag ' +
        'follows another flag, a good frame or an idle line.',
    ).default(true),
    diversity: DIVERSITY,
  },
  inputs: { in: many(bits) },
  outputs: { out: packets },
  plan(options, { in: inputs }) {
    if (options.minLength > options.maxLength) {
      throw new PhasebankError('"min_length" is above "max_length"', { parameter: 'minLength' });
    }
    return deframing(inputs, () => new HdlcFinder(options), options.diversity);
  },
});
