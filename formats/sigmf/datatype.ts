// SigMF's names for sample formats, such as `ci16_le`.
import type { Encoding } from '../../core/dsp/codec.js';
import type { SampleFormat } from '../raw.js';

const LETTERS = { float: 'f', signed: 'i', unsigned: 'u' } as const;

export function datatypeOf({ type, encoding: { kind, bits, bigEndian } }: SampleFormat): string {
  return `${type[0]}${LETTERS[kind]}${bits}${bits === 8 ? '' : bigEndian ? '_be' : '_le'}`;
}

/** Some recorders leave out the byte order, and then mean little-endian. */
export function parseDatatype(datatype: string): SampleFormat | undefined {
  const [, type, value, order] = /^([cr])(f32|f64|[iu](?:8|16|32))(?:_([lb]e))?$/.exec(datatype) ?? [];
  if (!type) return undefined;
  const kind = value[0] === 'f' ? 'float' : value[0] === 'i' ? 'signed' : 'unsigned';
  const bits = Number(value.slice(1)) as Encoding['bits'];
  return { type: type === 'c' ? 'complex' : 'real', encoding: { kind, bits, bigEndian: order === 'be' } };
}
