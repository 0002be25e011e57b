import { pipe } from 'rxjs';
import { expect, test } from 'vitest';
import { windowedSinc } from '../../../core/design/kaiser.js';
import {
  channelizer,
  collect,
  commutator,
  fft,
  fir,
  fromSamples,
  join,
  mixer,
  polyphaseBank,
  shifter,
  synthesizer,
} from '../../../index.js';
import { BACKENDS, noise, testBlock, tone } from '../../support/block-jig.js';
import { errorDb } from '../../support/processor-jig.js';

const [PATHS, RATE, CENTRE] = [16, 16_000, 1e6];
const prototype = (length = 257) => windowedSinc(length, 0.5 / PATHS, 12);
const split = (params = {}) => channelizer({ paths: PATHS, decimation: PATHS / 2, taps: prototype(), ...params });
const combine = synthesizer({
  paths: PATHS,
  interpolation: 8,
  taps: windowedSinc(257, 1 / PATHS, 12).map((tap) => 8 * tap),
});
const source = (x) => fromSamples(x, { sampleRate: RATE, centerFrequency: CENTRE });

test.each(BACKENDS)('analysis then synthesis returns noise, on %s', async (backend) => {
  const x = noise(4096);
  const y = await collect(source(x).pipe(split(), combine), { backend });
  const late = y.spec.delay.times(RATE).toNumber();
  expect([late, y.spec.frequency.toNumber()]).toEqual([256, CENTRE]);
  expect(errorDb(y.channel(0).subarray(2 * late), x.subarray(0, -2 * late))).toBeLessThan(-100);
});

test('the designed pair returns noise too', async () => {
  const x = noise(4096);
  const taps = (side) => ({ design: 'reconstruction', spacing: RATE / PATHS, side });
  const back = synthesizer({ paths: PATHS, interpolation: 8, taps: taps('synthesis') });
  const y = await collect(source(x).pipe(split({ taps: taps('analysis') }), back));
  const late = y.spec.delay.times(RATE).toNumber();
  expect(errorDb(y.channel(0).subarray(2 * late), x.subarray(0, -2 * late))).toBeLessThan(-100);
});

/** Sends a tone through, and compares the settled output with the tone that the output's own spec promises. */
async function toneErrorDb(operator, hertz) {
  const y = await collect(source(tone(4096, hertz / RATE)).pipe(operator));
  const [rate, delay, centre] = [y.spec.rate, y.spec.delay, y.spec.frequency].map((value) => value.toNumber());
  const tunedAt = y.spec.channels[0].tunedAt?.toNumber() ?? 0;
  const expected = Float64Array.from(y.channel(0), (_, i) => {
    const time = Math.floor(i / 2) / rate - delay;
    return (i % 2 ? Math.sin : Math.cos)(2 * Math.PI * (hertz * time - (centre - CENTRE) * (time + tunedAt)));
  });
  const settled = 2 * Math.floor(y.length / 2);
  return errorDb(y.channel(0).subarray(settled), expected.subarray(settled));
}

const steps = (from, to, count = 10) => Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

test('a tone stepped across the join of two channels comes back at unit gain', async () => {
  for (const hertz of steps(2000, 3000, 20)) {
    expect(await toneErrorDb(pipe(split(), combine), hertz), `${hertz} Hz`).toBeLessThan(-100);
    expect(await toneErrorDb(pipe(split(), join({ channels: [2, 3] })), hertz), `${hertz} Hz, joined`).toBeLessThan(
      -100,
    );
  }
});

const chain = pipe(
  commutator({ ports: 8, offset: 5 }),
  polyphaseBank({ paths: PATHS, taps: prototype() }),
  shifter(),
  fft({ direction: 'inverse' }),
);
const threeLate = fir({ taps: [0, 0, 0, 1] });

test.each([
  ['an odd row', split(), { channels: [1, 2, 3] }, 1, 3],
  ['an even row, in any order', split(), { channels: [-2, -5, -3, -4] }, -5, -2],
  ['all of a bundle', split({ channels: [-1, 0, 1, 2, 3] }), {}, -1, 3],
  ['a row across half the sample rate', split({ taps: prototype(250) }), { channels: [6, 7, 8, 9] }, 6, 9],
  ['an offset and an even filter', split({ offset: 3, taps: prototype(250) }), { channels: [4, 5] }, 4, 5],
  [
    'the designed prototype',
    split({ taps: { design: 'reconstruction', spacing: 1000, side: 'analysis' } }),
    { channels: [2, 3] },
    2,
    3,
  ],
  ['a higher rate', split(), { channels: [0, 1], interpolation: 5 }, 0, 1],
  ['a bank at D = 6', split({ decimation: 6 }), { channels: [0, 1, 2] }, 0, 2],
  ['a filter before the bank', pipe(threeLate, split()), { channels: [1, 2] }, 1, 2],
  [
    'a mixer bank, highest first',
    pipe(threeLate, mixer({ frequency: [3000, 2000] }), fir({ taps: prototype(), decimation: 8 })),
    {},
    2,
    3,
  ],
  ['a filter before the chain, and one after', pipe(threeLate, chain, threeLate), { channels: [1, 2, 3] }, 1, 3],
])('join keeps gain and phase with %s', async (_name, bank, params, low, high) => {
  const joined = pipe(bank, join(params));
  const { spec } = await collect(source(noise(8)).pipe(joined));
  expect(spec.frequency.toNumber()).toBe(CENTRE + 500 * (low + high));
  for (const hertz of steps(1000 * low, 1000 * high, 6))
    expect(await toneErrorDb(joined, hertz), `${hertz} Hz`).toBeLessThan(-100);
});

test('a joined pair equals a mixer between them and one wide filter, in any chunks', async () => {
  const input = noise(1600);
  const h = prototype();
  // Two copies of the prototype, half a spacing either side of 0 Hz, are 2·h[r]·cos(π(r − 128)/M).
  const wide = h.map((tap, r) => 2 * tap * Math.cos((Math.PI * (r - 128)) / PATHS));
  const joined = pipe(split(), join({ channels: [2, 3] }));
  const { spec, length } = await collect(fromSamples(input, { sampleRate: 1 }).pipe(joined));
  const [hop, late] = [1 / spec.rate.toNumber(), spec.delay.toNumber() - 128];
  const expected = new Float64Array(2 * length);
  for (let m = 0; m < length; m++) {
    for (let r = 0, n = m * hop - late; r < wide.length && n >= 0; r++, n--) {
      const angle = (-2 * Math.PI * 2.5 * n) / PATHS;
      expected[2 * m] += wide[r] * (input[2 * n] * Math.cos(angle) - input[2 * n + 1] * Math.sin(angle));
      expected[2 * m + 1] += wide[r] * (input[2 * n] * Math.sin(angle) + input[2 * n + 1] * Math.cos(angle));
    }
  }
  await testBlock(joined, { input, expected: [expected] });
});

test.each([
  [/not neighbours/, split(), { channels: [1, 3] }],
  [/only one channel/, split(), { channels: [1] }],
  [/no channel 40/, split(), { channels: [1, 40] }],
  [/aliases where they meet/, split({ decimation: PATHS }), { channels: [1, 2] }],
  [/interpolation of 1 does not hold/, split(), { channels: [1, 2], interpolation: 1 }],
  [/not equally spaced/, commutator({ ports: 2 }), {}],
])('join refuses bad input: %s', async (message, bank, params) => {
  await expect(collect(source(noise(8)).pipe(bank, join(params)))).rejects.toThrow(message);
});
