import { Crc, type CrcModel } from '../../core/dsp/packets/crc.js';
import { CRC_MODELS } from '../../core/dsp/packets/crc-models.js';
import { PhasebankError } from '../../core/errors.js';
import { choice, count, flag } from '../../core/values/kinds.js';
import { defineParam, type GivenParams, paramsSchema, readParams } from '../../core/values/param.js';
import { isMapping, type Scope } from '../../core/values/scope.js';
import { quoted, suggest } from '../../core/values/words.js';

const MODEL = {
  width: count('Its bits.', { max: 32 }),
  polynomial: count('Without its highest term, such as 0x1021.'),
  init: count('The register at the start.', { min: 0 }).default(0),
  reflect: flag('Whether bytes enter lowest bit first, and the result is reversed.').default(false),
  xorOut: count('Added to the result.', { min: 0 }).default(0),
  byteOrder: choice('How it is sent. Left out, `little` if it reflects, else `big`.', ['big', 'little']).optional(),
};

function named(name: string): CrcModel {
  const names = Object.keys(CRC_MODELS);
  const plain = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, '');
  const known = names.find((candidate) => plain(candidate) === plain(name));
  if (known) return CRC_MODELS[known];
  throw new PhasebankError(`unknown CRC ${quoted(name)}`, {
    hint: `${suggest(name.toLowerCase(), names)}\nOr give { width, polynomial, init, reflect, xor_out }.`,
  });
}

function stated(raw: unknown, scope: Scope): CrcModel {
  const model = readParams(MODEL, raw, scope);
  if (Math.max(model.polynomial, model.init, model.xorOut) < 2 ** model.width) return model;
  throw new PhasebankError(`its polynomial, init and xor_out must fit in ${model.width} bits`, {
    hint: 'Leave out the highest term: x^16 + x^12 + x^5 + 1 is 0x1021.',
  });
}

export const CRC = defineParam<string | GivenParams<typeof MODEL>, Crc>(
  'The check: a name such as crc-16/xmodem, or { width, polynomial, init, reflect, xor_out, byte_order }.',
  {
    kind: 'CRC',
    schema: { anyOf: [{ type: 'string', examples: Object.keys(CRC_MODELS) }, paramsSchema(MODEL)] },
    read: (raw, scope) => new Crc(isMapping(raw) ? stated(raw, scope) : named(scope.text(raw))),
  },
);
