import type { SampleType, StreamSpec, StreamType } from '../stream/spec.js';

/** The types of stream that a port takes or gives. */
export interface Port<T extends StreamType = StreamType> {
  readonly types: readonly T[];
  /** An input that takes two or more streams. */
  readonly many?: boolean;
  /** An output of the same type as the first input. */
  readonly follows?: boolean;
  /** An output that is real when this parameter has one of these values, and otherwise complex. */
  readonly realWhen?: { readonly param: string; readonly values: readonly unknown[] };
}

export type Ports = Readonly<Record<string, Port>>;

export const complex: Port<'complex'> = { types: ['complex'] };
export const real: Port<'real'> = { types: ['real'] };
export const bits: Port<'bits'> = { types: ['bits'] };
export const complexOrReal: Port<'complex' | 'real'> = { types: ['complex', 'real'] };
export const bitsOrReal: Port<'bits' | 'real'> = { types: ['bits', 'real'] };
export const anyType: Port<SampleType> = { types: ['complex', 'real', 'bits'] };
export const sameAsInput: Port<SampleType> & { readonly follows: true } = { ...anyType, follows: true };

export const packets: Port<'packets'> = { types: ['packets'] };
export const samplesOrPackets: Port = { types: [...anyType.types, 'packets'] };

export function many<T extends SampleType>(port: Port<T>): Port<T> & { readonly many: true } {
  return { ...port, many: true };
}

/** An output whose type a parameter decides, so that `format: 'f32'` gives a real stream at compile time too. */
export function realWhen<const K extends string, const V>(param: K, ...values: V[]) {
  return { ...complexOrReal, realWhen: { param, values } };
}

export type TypeOf<P extends Port> = P['types'][number];

export type InputSpecs<I extends Ports> = {
  readonly [K in keyof I]: I[K] extends { many: true } ? StreamSpec<TypeOf<I[K]>>[] : StreamSpec<TypeOf<I[K]>>;
};

export type OutputSpecs<O extends Ports> = { readonly [K in keyof O]: StreamSpec<TypeOf<O[K]>> };
