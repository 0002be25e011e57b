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
import { type Coefficients, coefficientsOf, parseComplex } from '../../formats/taps/coefficients.js';
import { readTaps } from '../../formats/taps/read-taps.js';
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
  at(rate: Rational, gain?: number): Filter & { readonly note?: string; readonly imaginary?: Float64Array };
}

const FILE = { file: path('A file of taps: text in a column or a row, .coe, .mif, .hex or .npy.') };
const METHOD = choice('How to design the filter.', Object.keys(DESIGNS) as (keyof Designs)[]);
const NUMBER = number('');
const LIST = NUMBER.list(LIMITS.taps);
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
const PAIRS = { type: 'array', minItems: 1, items: LIST.type.schema };

export const taps = (help: string) => tapsParam<GivenTaps>(help, false);

/** Taps that may also be complex, each as `'1+2j'` or as `[1, 2]`. */
export const complexTaps = (help: string) => tapsParam<GivenTaps | readonly (readonly Numeric[])[]>(help, true);

function tapsParam<Given>(help: string, mayBeComplex: boolean) {
  const given = (coefficients: Coefficients, reads: string[] = []): Taps => {
    requireUsable(coefficients, mayBeComplex);
    return { reads, open: false, at: (rate) => ({ ...coefficients, rate }) };
  };
  return defineParam<Given, Taps>(help, {
    kind: 'list, file or design',
    schema: mayBeComplex ? { title: 'complex_taps', anyOf: [SCHEMA, PAIRS] } : SCHEMA,
    read(raw, scope) {
      if (!isMapping(raw)) return given(complexList(raw, scope) ?? { taps: listed(raw, scope) });
      if ('design' in raw) return designed(raw, scope);
      if ('file' in raw) {
        const { file } = readParams(FILE, raw, scope);
        return given(fromFile(file, scope.host), [file]);
      }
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

/** Undefined unless a tap is written as a complex number, or every tap as a pair. */
function complexList(raw: unknown, scope: Scope): Coefficients | undefined {
  if (!Array.isArray(raw) || raw.length === 0 || raw.length > LIMITS.taps) return undefined;
  const isTable = raw.length > 1 && raw.every((row) => isList(row) && row.length > 1 && row.length === raw[0].length);
  if (isTable && raw[0].length > 2) {
    throw new PhasebankError(`expected a list of taps, not a table of ${raw.length} by ${raw[0].length}`);
  }
  const isPairs = raw.every((row) => isList(row) && row.length === 2);
  const written = raw.map((tap) => (typeof tap === 'string' ? parseComplex(tap) : undefined));
  if (!isPairs && !written.some(Boolean)) return undefined;
  const pairs = raw.map((tap, i) => written[i] ?? (isList(tap) && tap.length === 2 ? Array.from(tap) : [tap, 0]));
  const [real, imaginary] = [0, 1].map((part) => pairs.map((pair) => NUMBER.read(pair[part], scope)));
  return coefficientsOf(real, imaginary);
}

function requireUsable({ taps, imaginary }: Coefficients, mayBeComplex: boolean): void {
  if (imaginary && !mayBeComplex) {
    throw new PhasebankError('these taps are complex, and this block takes real ones', {
      hint: 'A "fir" takes complex taps. For real ones, write one flat list.',
    });
  }
  for (const part of imaginary ? [taps, imaginary] : [taps]) {
    const large = part.findIndex((tap) => !Number.isFinite(Math.fround(tap)));
    if (large >= 0) throw new PhasebankError(`tap ${large}, ${part[large]}, is too large for float32`);
  }
}

function fromFile(file: string, host?: Host): Coefficients {
  // In code, the parameter is read again once the host is known.
  return host ? withinParameter('file', () => readTaps(host, file)) : coefficientsOf([]);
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
export function groupDelay(taps: Float64Array, imaginary?: Float64Array): Rational {
  let [energy, moment] = [0, 0];
  for (let n = 0; n < taps.length; n++) {
    const power = taps[n] ** 2 + (imaginary?.[n] ?? 0) ** 2;
    energy += power;
    moment += n * power;
  }
  return Rational.of(energy > 0 ? Math.round((2 * moment) / energy) : 0, 2);
}
