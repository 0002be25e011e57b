import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  channelizer,
  cic,
  collect,
  fir,
  fixedChannelizer,
  fixedFir,
  fixedMixer,
  fromSamples,
  gain,
  mixer,
  nullSink,
  quantizer,
  run,
  select,
} from '../../../index.js';
import { BACKENDS, channelsOf, flat, noise } from '../../support/block-jig.js';
import { errorDb, uniform } from '../../support/processor-jig.js';
import { MODELS, quantizing } from './models.js';

const BLOCKS = { channelizer, cic, fir, fixedChannelizer, fixedFir, fixedMixer, mixer, quantizer };
const RATE = 1000;
const warn = () => {};
const within = (min, max) => fc.integer({ min, max });
/** Multiples of 1/8 make ties. */
const TAPS = fc
  .tuple(
    fc.array(
      fc.oneof(
        within(-8, 8),
        within(-800, 800).map((n) => n / 99),
      ),
      { minLength: 1, maxLength: 30 },
    ),
    within(-2, 9),
  )
  .map(([taps, shift]) => taps.map((tap) => tap / 2 ** shift));
const BITS = within(2, 24);
const timed = (params) =>
  fc
    .record({ decimation: within(1, 9), offset: within(0, 8), flush: fc.boolean(), bits: BITS, ...params })
    .map((given) => ({ ...given, offset: given.offset % given.decimation }));

const PARAMS = {
  quantizer: fc.record({ bits: BITS }),
  fixedFir: timed({ taps: TAPS, tapBits: within(2, 24), interpolation: within(1, 3) }),
  cic: fc.oneof(
    timed({ stages: within(1, 16), differentialDelay: within(1, 3) }),
    timed({
      stages: within(1, 6),
      decimation: fc.constant(1),
      interpolation: within(1, 5),
      differentialDelay: within(1, 2),
    }),
  ),
  fixedMixer: fc
    .record({
      frequency: within(-RATE / 2, RATE / 2),
      direction: fc.constantFrom('up', 'down'),
      phaseBits: within(2, 48),
      tableBits: within(2, 12),
      oscillatorBits: within(3, 28),
      bits: BITS,
    })
    .map((given) => ({ ...given, tableBits: Math.min(given.tableBits, given.phaseBits) })),
  fixedChannelizer: fc.constantFrom(2, 5, 8, 12, 16, 30).chain((paths) =>
    timed({
      paths: fc.constant(paths),
      channels: fc.uniqueArray(within(-Math.floor(paths / 2), Math.ceil(paths / 2) - 1), { minLength: 1 }),
      taps: TAPS,
      tapBits: within(2, 24),
      pathBits: within(2, 28),
      fftBits: within(2, 28),
      twiddleBits: within(3, 24),
      guardBits: within(0, 3),
    }),
  ),
};

const STREAM = fc.record({
  inputBits: BITS,
  named: fc.boolean(),
  type: fc.constantFrom('real', 'complex'),
  channels: within(1, 2),
  seed: within(1, 1000),
  backend: fc.constantFrom(...BACKENDS),
  chunk: fc.constantFrom(1, 7, 4096),
});

/** A third of the words lie at one end of the range or the other. */
function wordsOf({ inputBits, type, channels, seed }) {
  const [half, width] = [2 ** (inputBits - 1), type === 'complex' ? 2 : 1];
  return Array.from({ length: channels }, (_, c) => {
    const values = Array.from(uniform(40 * width, seed + c), (v) =>
      Math.max(-half, Math.min(half - 1, Math.round(1.5 * half * v))),
    );
    return Array.from({ length: 40 }, (_, n) => values.slice(n * width, (n + 1) * width).map(BigInt));
  });
}
const samplesOf = (words, bits) => Float32Array.from(words.flat(), (word) => Number(word) / 2 ** (bits - 1));

async function expectModel(name, params, stream) {
  const { inputBits, named, type, backend, chunk } = stream;
  const words = wordsOf(stream);
  const { Q, counts } = quantizing(params);
  const expected = words.flatMap((x) => MODELS[name](x, inputBits, params, Q, RATE));

  const source = fromSamples(
    words.map((x) => samplesOf(x, inputBits)),
    { sampleRate: RATE, type },
  );
  const signal = (named ? source.pipe(quantizer({ bits: inputBits })) : source).pipe(
    BLOCKS[name]({ ...params, name: 'tested' }),
  );
  const output = await collect(signal, { backend, chunk, warn });
  expect(channelsOf(output)).toEqual(expected.map((y) => samplesOf(y, params.bits)));
  const { results } = await run([signal.pipe(nullSink())], { backend, chunk, warn });
  expect(results.tested).toMatchObject({
    overflows: { value: counts.output + counts.paths + counts.fft },
    ...(name === 'fixedChannelizer' && {
      path_overflows: { value: counts.paths },
      fft_overflows: { value: counts.fft },
    }),
  });
}

describe.each(Object.keys(PARAMS))('%s equals its model in whole numbers', (name) => {
  const modes = ['nearest', 'even', 'floor', 'zero'].flatMap((rounding) =>
    ['clip', 'wrap'].map((overflow) => ({ rounding, overflow })),
  );
  test.each(modes.map((mode, seed) => [mode, seed]))('%j', (mode, seed) =>
    fc.assert(
      fc.asyncProperty(PARAMS[name], STREAM, (params, stream) => expectModel(name, { ...params, ...mode }, stream)),
      { seed, numRuns: 10 },
    ),
  );
});

test('a list of frequencies gives each channel its own tuning word', () => {
  const params = { frequency: [-500, 0, 123], phaseBits: 20, tableBits: 10, oscillatorBits: 12, bits: 12 };
  return expectModel('fixedMixer', params, { inputBits: 12, type: 'real', channels: 1, seed: 1 });
});

const through = (x, ...blocks) => collect(fromSamples(x, { sampleRate: RATE }).pipe(...blocks), { warn });
const quiet = noise(600).map((value) => value / 4);
const taps = { design: 'kaiser', passband: 20, stopband: 60 };

test.each([
  ['fir', 'fixedFir', { taps, decimation: 7, interpolation: 2, offset: 3, flush: true }, { tapBits: 24 }],
  ['mixer', 'fixedMixer', { frequency: [-333, 125] }, { tableBits: 20, oscillatorBits: 24 }],
  ['channelizer', 'fixedChannelizer', { taps, paths: 12, decimation: 9, offset: 2 }, { tapBits: 24, twiddleBits: 24 }],
  ['cic', 'cic', { stages: 3, decimation: 8 }, {}],
])('with long words, %s and its fixed form give the same stream', async (float, fixed, params, words) => {
  const exact = await through(quiet, BLOCKS[float](params));
  const rounded = await through(quiet, BLOCKS[fixed]({ ...params, ...words, bits: 24 }));
  expect(errorDb(flat(channelsOf(rounded)), flat(channelsOf(exact)))).toBeLessThan(-100);
  expect(rounded.spec).toEqual(exact.spec.with({ word: { bits: 24, fullScale: 1 } }));
});

test('a full scale passes through and changes no word', async () => {
  const chain = (fullScale) => [quantizer({ bits: 24, fullScale }), fixedFir({ taps, bits: 20 })];
  const words = ({ data }, fullScale) => data.map((value) => Math.round((value / fullScale) * 2 ** 19));
  const x = quiet.map((value) => Math.round(value * 4096) / 4096);
  expect(
    words(
      await through(
        x.map((value) => 3 * value),
        ...chain(3),
      ),
      3,
    ),
  ).toEqual(words(await through(x, ...chain(1)), 1));
});

test('a word outlasts a select, and not a gain', async () => {
  const wordAfter = async (block) => (await through(quiet, quantizer({ bits: 9 }), block)).spec.word;
  expect(await wordAfter(select({ channels: 0 }))).toEqual({ bits: 9, fullScale: 1 });
  expect(await wordAfter(gain({ gain: 0.3 }))).toBeUndefined();
});

test('floats that are no words, and overflows, are warned of', async () => {
  const warnings = [];
  const signal = fromSamples(Float32Array.of(1e-9, 0.5), { sampleRate: 1 }).pipe(fixedFir({ taps: [3] }));
  await collect(signal, { warn: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([
    expect.stringMatching(/rounded or clipped 1 value .* "quantizer"/),
    expect.stringMatching(/1 value overflowed/),
  ]);
});

test.each([
  ['quantizer', { bits: 25 }, /25 is past the limit of 24/],
  ['fixedFir', { taps, bits: 32 }, /32 is past the limit of 24/],
  ['fixedFir', { taps: [0.9, 0.9], tapBits: 32 }, /its sums need 56 bits, and only 54 can be held exactly/],
  ['fixedChannelizer', { taps, paths: 8, pathBits: 40, twiddleBits: 18 }, /its sums need 58 bits/],
  ['fixedMixer', { frequency: 1, phaseBits: 8, tableBits: 10 }, /cannot address/],
])('%s refuses %j', async (name, params, message) => {
  await expect(async () => through(quiet, BLOCKS[name](params))).rejects.toThrow(message);
});
