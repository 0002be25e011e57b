// One row or column of numbers in NumPy's .npy format.
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { formatCount, plural, quoted } from '../../core/values/words.js';
import { latin1, unsignedAt, viewOf } from '../bytes.js';
import { type Coefficients, coefficientsOf } from './coefficients.js';

export const NPY_MAGIC = '\x93NUMPY';
const MOST_HEADER_BYTES = 10_000;

type Getter = (view: DataView, at: number, little: boolean) => number | bigint;
const GETTERS: Record<string, Getter> = {
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => view.getBigInt64(at, little),
};

export function parseNpyTaps(bytes: Uint8Array): Coefficients {
  const lengthBytes = bytes[6] === 1 ? 2 : 4;
  const start = 8 + lengthBytes + unsignedAt(bytes, 8, lengthBytes);
  const header = start <= MOST_HEADER_BYTES ? latin1(bytes, 8 + lengthBytes, start) : '';
  const descr = /'descr':\s*'([^']*)'/.exec(header)?.[1];
  const shape = /'shape':\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (descr === undefined || shape === undefined) throw new PhasebankError('its header describes no array of numbers');
  const [, order, kind, size] = /^([<>|])([fic])(\d+)$/.exec(descr) ?? [];
  const width = kind === 'c' ? 2 : 1;
  const step = Number(size) / width;
  const get = GETTERS[`${kind === 'c' ? 'f' : kind}${step}`];
  if (!get) throw new PhasebankError(`it holds ${quoted(descr)}, not floats, signed integers or complex numbers`);
  const sides = (shape.match(/\d+/g) ?? []).map(Number).filter((side) => side !== 1);
  if (sides.length > 1) throw new PhasebankError(`it holds a table of ${sides.join(' by ')}, not one row or column`);
  const [length = 1] = sides;
  if (length > LIMITS.taps) throw new PhasebankError(`it is past the limit of ${formatCount(LIMITS.taps)} taps`);
  if (bytes.length - start !== length * width * step) {
    throw new PhasebankError(
      `${plural(length, 'tap')} are announced, but ${plural(Math.max(0, bytes.length - start), 'byte')} follow`,
    );
  }
  const view = viewOf(bytes);
  const part = (p: number) =>
    Float64Array.from({ length }, (_, i) => Number(get(view, start + (i * width + p) * step, order !== '>')));
  return coefficientsOf(part(0), width === 2 ? part(1) : []);
}
