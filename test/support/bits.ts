import { createHash } from 'node:crypto';
import { lastValueFrom, toArray } from 'rxjs';
import { collect, fromSamples } from '../../index.js';

/** A stream of bits, from a list or a text of 0s and 1s. */
export const bitStream = (bits, sampleRate = 1200) =>
  fromSamples(Float32Array.from(typeof bits === 'string' ? bits.replaceAll(' ', '') : bits, Number), {
    sampleRate,
    type: 'bits',
  });

export const valuesOf = async (signal, options?) => [...(await collect(signal, options)).data];
export const digitsOf = async (signal, options?) => (await valuesOf(signal, options)).join('');
export const packetsOf = (packets) => lastValueFrom(packets.pipe(toArray()));
export const textsOf = async (packets) => (await packetsOf(packets)).map(({ bytes }) => Buffer.from(bytes).toString());

export const seededBytes = (length) => createHash('shake128', { outputLength: length }).update('phasebank').digest();
export const digitsOfBytes = (bytes) => [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
