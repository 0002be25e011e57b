import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as pb from '../../../index.js';
import { bitStream, digitsOf, digitsOfBytes, seededBytes, valuesOf } from '../../support/bits.js';
import { folderWith } from '../../support/command.js';

const RANDOM = digitsOfBytes(seededBytes(40));
const numbers = (...values) => pb.fromSamples(Float32Array.from(values), { sampleRate: 1, type: 'real' });

test.each([
  ['NRZI', pb.nrziEncoder, pb.nrziDecoder, {}, '0011101', '1000011'],
  ['differential coding', pb.differentialEncoder, pb.differentialDecoder, {}, '0011101', '0010110'],
  ['Manchester', pb.manchesterEncoder, pb.manchesterDecoder, {}, '0011', '10100101'],
  ["Thomas's Manchester", pb.manchesterEncoder, pb.manchesterDecoder, { convention: 'thomas' }, '0011', '01011010'],
  [
    'an additive scrambler',
    pb.scrambler,
    pb.descrambler,
    { polynomial: 'x^3+x^2+1', additive: true, seed: 4 },
    '00000000',
    '10010111',
  ],
])('%s codes as defined, and is undone', async (_, encoder, decoder, params, plain, coded) => {
  expect(await digitsOf(bitStream(plain).pipe(encoder(params)))).toBe(coded);
  expect(await digitsOf(bitStream(RANDOM).pipe(encoder(params), decoder(params)), { chunk: 7 })).toBe(RANDOM);
});

test("G3RUH's scrambler follows its recurrence, and the descrambler may start anywhere", async () => {
  const y = await valuesOf(bitStream(RANDOM).pipe(pb.scrambler()));
  expect(y.map((bit, n) => bit ^ y[n - 12] ^ y[n - 17]).join('')).toBe(RANDOM);
  expect((await digitsOf(bitStream(y.slice(50)).pipe(pb.descrambler()))).slice(17)).toBe(RANDOM.slice(67));
  expect(() => pb.scrambler({ polynomial: 'x^7 + x^4' })).toThrow(/expected a polynomial/);
});

test('Manchester is decoded from the middle of a pair', async () => {
  const coded = await digitsOf(bitStream(RANDOM).pipe(pb.manchesterEncoder()));
  expect(await digitsOf(bitStream(coded.slice(1)).pipe(pb.manchesterDecoder()))).toContain(RANDOM.slice(10, -1));
});

test('whole numbers are packed, unpacked, looked up and coded', async () => {
  const bits = bitStream('110 001 1');
  expect(await valuesOf(bits.pipe(pb.packBits({ bits: 3 })), { chunk: 2 })).toEqual([6, 1]);
  expect(await valuesOf(bits.pipe(pb.packBits({ bits: 3, bitOrder: 'lsb', signed: true })))).toEqual([3, -4]);
  expect(await digitsOf(numbers(6, -1, 9).pipe(pb.unpackBits({ bits: 3 })))).toBe('110111001');
  expect(await valuesOf(numbers(1, 0, 7).pipe(pb.lookup({ table: [-1, 0.5] })))).toEqual([0.5, -1, 7]);
  expect(await valuesOf(numbers(3, 4, 2).pipe(pb.differentialEncoder({ modulus: 5 })))).toEqual([3, 2, 4]);
  expect(await valuesOf(numbers(3, 2, 4).pipe(pb.differentialDecoder({ modulus: 5 })))).toEqual([3, 4, 2]);
});

test.each(['bits.f32', 'bits.sigmf-meta', 'bits.wav'])(
  'bits that were written to %s are read as bits',
  async (name) => {
    const path = join(folderWith(), name);
    await pb.run(bitStream(RANDOM).pipe(pb.fileSink({ path })), { warn() {} });
    expect(await digitsOf(pb.bitFileSource({ path, bitRate: 1200 }))).toBe(RANDOM);
  },
);

test('bits are packed into a file, with zeros after the last, and read as bits or bytes', async () => {
  const path = join(folderWith(), 'data.bin');
  await pb.run(bitStream('01000001 101').pipe(pb.byteSink({ path })), { chunk: 3 });
  expect([...readFileSync(path)]).toEqual([0x41, 0xa0]);
  expect(await digitsOf(pb.bitFileSource({ path, bitRate: 8 }))).toBe('0100000110100000');
  expect(await digitsOf(pb.bitFileSource({ path, bitRate: 8, format: 'unpacked' }))).toBe('10');
  expect(await valuesOf(pb.byteSource({ path, byteRate: 1, signed: true }))).toEqual([65, -96]);
});
