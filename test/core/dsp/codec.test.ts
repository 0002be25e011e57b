import { describe, expect, test } from 'vitest';
import { Decoder, Encoder } from '../../../core/dsp/codec.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { Samples } from '../../../core/stream/samples.js';
import { BACKENDS } from '../../support/backends.js';
import { placed, uniformSamples } from '../../support/processor-jig.js';

const REAL = { channels: 1, width: 1 };
const U8 = { kind: 'unsigned', bits: 8 };
const S16 = { kind: 'signed', bits: 16 };

const ENCODINGS = [false, true].flatMap((bigEndian) => [
  ...[32, 64].map((bits) => ({ kind: 'float', bits, bigEndian })),
  ...['signed', 'unsigned'].flatMap((kind) => [8, 16, 24, 32, 64].map((bits) => ({ kind, bits, bigEndian }))),
]);

/** The i-th stored value, by Node's own readers. */
function stored(bytes, { kind, bits, bigEndian }, i) {
  const [buffer, at, order] = [Buffer.from(bytes), (i * bits) / 8, bigEndian ? 'BE' : 'LE'];
  if (kind === 'float') return buffer[`read${bits === 32 ? 'Float' : 'Double'}${order}`](at);
  const type = kind === 'signed' ? 'Int' : 'UInt';
  const code = Number(buffer[bits === 64 ? `readBig${type}64${order}` : `read${type}${order}`](at, bits / 8));
  return kind === 'signed' ? code / 2 ** (bits - 1) : code / ((2 ** bits - 1) / 2) - 1;
}

describe.each(BACKENDS)('sample conversion on %s', (backend) => {
  const workspace = new Workspace(backendNamed(backend));

  function decode(encoding, shape, bytes) {
    const frames = (8 * bytes.length) / (encoding.bits * shape.channels * shape.width);
    const decoder = new Decoder(encoding, shape, workspace);
    decoder.room(frames + 100).set(bytes);
    return decoder.decode(frames);
  }

  function encode(encoding, values) {
    const encoder = new Encoder(encoding, REAL, workspace);
    const bytes = encoder.interleaved(placed(new Samples(Float32Array.from(values), REAL), workspace)).slice();
    return { bytes, clipped: encoder.clipped };
  }

  test.each(ENCODINGS)('writes and reads $kind $bits, big-endian $bigEndian', (encoding) => {
    const halfStep = encoding.kind === 'float' ? 0 : 1.01 * 2 ** -encoding.bits + 1e-15;
    for (const shape of [REAL, { channels: 1, width: 2 }, { channels: 3, width: 1 }, { channels: 19, width: 2 }]) {
      const x = placed(uniformSamples(shape, 21), workspace);
      for (const [i, value] of x.data.entries()) x.data[i] = 0.99 * value;
      const encoder = new Encoder(encoding, shape, workspace);
      const bytes = encoder.interleaved(x).slice();
      const y = decode(encoding, shape, bytes);
      expect([y.length, encoder.clipped]).toEqual([21, 0]);
      for (let c = 0; c < shape.channels; c++) {
        const index = (i) => (Math.floor(i / shape.width) * shape.channels + c) * shape.width + (i % shape.width);
        const values = Array.from(x.channel(c), (_, i) => stored(bytes, encoding, index(i)));
        const worst = (others) => Math.max(...values.map((value, i) => Math.abs(value - others[i])));
        expect(worst(x.channel(c))).toBeLessThanOrEqual(halfStep);
        expect(worst(y.channel(c))).toBeLessThan(2 ** -24);
        expect(stored(encoder.channel(x, c), encoding, 20)).toBe(values[20]);
      }
    }
  });

  test.each(ENCODINGS.filter(({ kind }) => kind !== 'float'))('clips $kind $bits without wrapping', (encoding) => {
    const { bytes, clipped } = encode(encoding, [1.5, -1.5, 1e30, -Infinity, Number.NaN, 0.5, Infinity]);
    for (const [i, level] of [1, -1, 1, -1, 0, 0.5, 1].entries()) {
      expect(Math.abs(stored(bytes, encoding, i) - level)).toBeLessThan(0.01);
    }
    expect(clipped).toBe(6);
  });

  test('all 256 cu8 codes survive a read and a write, and 1.5 clips to 255', () => {
    const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
    const values = decode(U8, { channels: 1, width: 2 }, codes).channel(0);
    expect(Array.from(values)).toEqual(Array.from(codes, (code) => Math.fround((code - 127.5) / 127.5)));
    expect(encode(U8, values)).toEqual({ bytes: codes, clipped: 0 });
    expect(encode(U8, [1.5])).toEqual({ bytes: Uint8Array.of(255), clipped: 1 });
  });

  test('all 16-bit codes survive a read and a write, and ties round to even', () => {
    const codes = new Uint8Array(Uint16Array.from({ length: 65_536 }, (_, code) => code).buffer);
    expect(Buffer.compare(encode(S16, decode(S16, REAL, codes).channel(0)).bytes, codes)).toBe(0);
    const ties = [0.5, 1.5, -0.5, -1.5, -2.5].map((code) => code / 32_768);
    expect(Array.from(new Int16Array(encode(S16, ties).bytes.buffer))).toEqual([0, 2, 0, -2, -2]);
  });

  test('takes another zero level', () => {
    const wav = { ...U8, zero: 128 };
    expect(Array.from(decode(wav, REAL, Uint8Array.of(0, 128, 192)).channel(0))).toEqual([-1, 0, 0.5]);
    expect(encode(wav, [-1, 0, 0.5, 1])).toEqual({ bytes: Uint8Array.of(0, 128, 192, 255), clipped: 1 });
  });

  test('does not copy one channel of float32', () => {
    const encoding = { kind: 'float', bits: 32 };
    const decoder = new Decoder(encoding, REAL, workspace);
    const room = decoder.room(10);
    const bytes = new Encoder(encoding, REAL, workspace).interleaved(decoder.decode(7));
    room[5] = 42;
    expect([bytes.length, bytes[5]]).toEqual([28, 42]);
  });

  test('refuses half-precision floats', () => {
    expect(() => new Decoder({ kind: 'float', bits: 16 }, REAL, workspace)).toThrow('16 bits are not supported');
  });

  test('finds the earliest sample that is not finite', () => {
    const decoder = new Decoder({ kind: 'float', bits: 32 }, { channels: 3, width: 2 }, workspace);
    const { buffer, byteOffset } = decoder.room(25);
    const values = new Float32Array(buffer, byteOffset, 150).fill(3e38);
    expect(decoder.firstNonFinite(25)).toBeUndefined();
    for (let i = 149; i >= 0; i -= 3) {
      values[i] = [Number.NaN, Infinity, -Infinity][i % 5] ?? Number.NaN;
      expect(decoder.firstNonFinite(25)).toEqual({ channel: (i >> 1) % 3, sample: Math.floor(i / 6) });
    }
  });
});
