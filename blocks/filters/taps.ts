// The `taps` parameter: a list, a file or a design.

import type { Filter } from '../../core/block/declaration.js';
import { PhasebankError, withinParameter } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { choice, type Numeric, number, path } from '../../core/values/kinds.js';
import { defineParam, type GivenParams, paramsSchema, readParams } from '../../core/values/param.js';
import { isList, isMapping, type Scope } from '../../core/values/scope.js';
import { formatCount, UnknownKeyError } from '../../core/values/words.js';
import { parseTapFile } from '../../formats/taps/tap-file.js';
import { DESIGNS, type Design, noteOn } from './designs.js';

type Designs = typeof DESIGNS;

export type GivenTaps =
  | ArrayLike<Numeric>
  | { file: string }
  | { [Name in keyof Designs]: { design: Name } & GivenParams<Designs[Name]['params']> }[keyof Designs];

export interface Taps {
  /** The file that they came from, if any. */
  readonly reads: readonly string[];
  /** A design with no length, which means the same at any rate. */
  readonly open: boolean;
  /**
   * For a filter that runs at `rate`. Designed taps have this gain in the pass band, and a note of how they were made;
   * given ones are used as they are.
   */
  at(rate: Rational, gain?: number): Filter & { readonly note?: string };
}

const FILE = { file: path('A text file of taps, in a column or a row.') };
const METHOD = choice('How to design the filter.', Object.keys(DESIGNS) as (keyof Designs)[]);
const LIST = number('').list(LIMITS.taps);
const DESIGN_BY_VARIABLE = {
  type: 'object',
  required: ['design'],
  patternProperties: { '^design$': { type: 'string', pattern: '\\$' } },
};
const SCHEMA = {
  title: 'taps',
  anyOf: [
    LIST.type.schema,
    paramsSchema(FILE),
    ...Object.entries(DESIGNS).map(([name, { params }]) => paramsSchema(params, { design: { const: name } })),
    DESIGN_BY_VARIABLE,
  ],
};
const BYTES_A_TAP = 40;

export function taps(help: string) {
  return defineParam<GivenTaps, Taps>(help, {
    kind: 'list, file or design',
    schema: SCHEMA,
    read(raw, scope) {
      if (!isMapping(raw)) return given(listed(raw, scope));
      if ('design' in raw) return designed(raw, scope);
      if ('file' in raw) return fromFile(readParams(FILE, raw, scope).file, scope.host);
      const [key] = Object.keys(raw).filter((name) => !Object.values(DESIGNS).some(({ params }) => name in params));
      if (key) throw new UnknownKeyError('key', key, ['design', 'file']);
      throw new PhasebankError('"design" or "file" is missing', { hint: 'Try design: auto.' });
    },
  });
}

function listed(raw: unknown, scope: Scope): Float64Array {
  const plain = isList(raw) && raw.length > 0 && raw.length <= LIMITS.taps && Array.from(raw).every(Number.isFinite);
  if (plain) return Float64Array.from(raw as ArrayLike<number>);
  if (isList(raw) && raw.length > LIMITS.taps) {
    throw new PhasebankError(`${formatCount(raw.length)} taps are past the limit of ${formatCount(LIMITS.taps)}`);
  }
  if (typeof raw === 'string' && /^[^$]*\.[a-z]{2,4}$/i.test(raw)) {
    throw new PhasebankError('expected numbers', { hint: `To read a file, write { file: ${raw} }.` });
  }
  return Float64Array.from(LIST.read(raw, scope));
}

function given(taps: Float64Array, reads: string[] = []): Taps {
  const large = taps.findIndex((tap) => !Number.isFinite(Math.fround(tap)));
  if (large >= 0) throw new PhasebankError(`tap ${large}, ${taps[large]}, is too large for float32`);
  return { reads, open: false, at: (rate) => ({ taps, rate }) };
}

function fromFile(file: string, host?: Host): Taps {
  // In code, the parameter is read again once the host is known.
  if (!host) return given(new Float64Array(), [file]);
  const read = () => parseTapFile(host.readText(file, LIMITS.taps * BYTES_A_TAP), file);
  return given(withinParameter('file', read), [file]);
}

function designed({ design, ...raw }: Record<string, unknown>, scope: Scope): Taps {
  const method: Design = DESIGNS[readParams({ design: METHOD }, { design }, scope).design];
  const params = readParams(method.params, raw, scope);
  // A graph may be planned several times, and a long design takes seconds.
  const made = new Map<string, ReturnType<Design['design']>>();
  return {
    reads: [],
    open: raw.length === undefined,
    at(rate, gain = 1) {
      const filter = made.get(`${rate}`) ?? withinParameter('taps', () => method.design(params, rate));
      made.set(`${rate}`, filter);
      return { taps: filter.taps.map((tap) => tap * gain), rate, mask: filter.mask, note: noteOn(filter) };
    },
  };
}

/** In samples, to the nearest half: the centre of the taps' energy, which is (L − 1)/2 for linear phase. */
export function groupDelay(taps: Float64Array): Rational {
  let [energy, moment] = [0, 0];
  for (let n = 0; n < taps.length; n++) {
    energy += taps[n] ** 2;
    moment += n * taps[n] ** 2;
  }
  return Rational.of(energy > 0 ? Math.round((2 * moment) / energy) : 0, 2);
}
