// Runs a block through the engine on each backend, whole and in pieces, against its defining formula.

import { expect } from 'vitest';
import { collect, fromSamples } from '../../index.js';
import { BACKENDS } from './backends.js';
import { errorDb, sameBits, uniform } from './processor-jig.js';

export { BACKENDS };

/** Seeded complex samples. */
export const noise = (length, seed = 1) => Float32Array.from(uniform(2 * length, seed));

export const tone = (length, cycles, amplitude = 1) =>
  Float32Array.from(
    { length: 2 * length },
    (_, i) => amplitude * (i % 2 ? Math.sin : Math.cos)(2 * Math.PI * cycles * Math.floor(i / 2)),
  );

export const channelsOf = (chunk) => chunk.spec.channels.map((_, c) => chunk.channel(c).slice());

export const flat = (channels) => Float64Array.from(channels.flatMap((channel) => Array.from(channel)));

/** `input` is one array or one for each channel, and `expected` one for each output channel. */
export async function testBlock(operator, { input, expected, chunks = [1, 7], toleranceDb = -100, ...description }) {
  const source = fromSamples(input, { sampleRate: 1, ...description });
  const outputs = [];
  for (const backend of BACKENDS) {
    const output = await collect(operator(source), { backend });
    outputs.push(output);
    expect(output.channels, backend).toBe(expected.length);
    expect(output.channel(0).length, `length on ${backend}`).toBe(expected[0].length);
    expect(errorDb(flat(channelsOf(output)), flat(expected)), `error on ${backend}`).toBeLessThan(toleranceDb);
    for (const chunk of chunks) {
      const pieces = await collect(operator(source), { backend, chunk });
      expect(sameBits(channelsOf(pieces), channelsOf(output)), `${backend} in chunks of ${chunk}`).toBe(true);
    }
  }
  return outputs[0];
}
