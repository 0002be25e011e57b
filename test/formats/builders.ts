// Files as the specifications lay them out, built without the product's writers.
import { collect, fileSource } from '../../index.js';

export function numbers(...fields) {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(8);
      field.writeBigUInt64LE(BigInt(value));
      return field.subarray(0, bytes);
    }),
  );
}

export const chunk = (id, body, size = body.length) =>
  Buffer.concat([Buffer.from(id), numbers([4, size]), Buffer.from(body), Buffer.alloc(body.length % 2)]);

export function riff(chunks, { id = 'RIFF', size = undefined } = {}) {
  const body = Buffer.concat([Buffer.from('WAVE'), ...chunks]);
  return Buffer.concat([Buffer.from(id), numbers([4, size ?? body.length]), body]);
}

export function fmt({ tag = 1, tracks = 2, rate = 48_000, bits = 16 } = {}) {
  const frame = (tracks * bits) / 8;
  return chunk('fmt ', numbers([2, tag], [2, tracks], [4, rate], [4, rate * frame], [2, frame], [2, bits]));
}

export const ds64 = (data) => chunk('ds64', numbers([8, data + 72], [8, data], [8, 0], [4, 0]));

/** Started on Tuesday 5 March 2024 at 14:09:30.250. */
export const auxi = (centre) =>
  chunk(
    'auxi',
    Buffer.concat([
      numbers(...[2024, 3, 2, 5, 14, 9, 30, 250].map((n) => [2, n])),
      Buffer.alloc(16),
      numbers([4, centre]),
      Buffer.alloc(32),
    ]),
  );

export const kiwi = (seconds) => chunk('kiwi', numbers([2, 0], [4, seconds], [4, 5e8]));

/** 16-bit codes that count up, and the values that they stand for. */
export const codes = (count, first = 0) => Buffer.from(Int16Array.from({ length: count }, (_, i) => first + i).buffer);
export const valuesOfCodes = (count, first = 0) => Float32Array.from({ length: count }, (_, i) => (first + i) / 32768);

export const sigmfMeta = (global = {}, captures = [], annotations = []) =>
  JSON.stringify({
    global: { 'core:datatype': 'ci16_le', 'core:version': '1.2.0', 'core:sample_rate': 48_000, ...global },
    captures,
    annotations,
  });

/** All of a recording, and the warnings that it gave. */
export async function readAll(path, params = {}, options = {}) {
  const warnings = [];
  const x = await collect(fileSource({ path, ...params }), { warn: (message) => warnings.push(message), ...options });
  return Object.assign(x, { warnings, rate: x.spec.rate.toNumber(), centre: x.spec.frequency.toNumber() });
}
