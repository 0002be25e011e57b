import { pipe } from 'rxjs';
import { expect, test } from 'vitest';
import { Sweep } from '../../../core/dsp/sources/sweep.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import {
  channelToneSource,
  collect,
  complexToReal,
  dtmfSource,
  fmDemod,
  fmMod,
  fromSamples,
  nullSink,
  quantizer,
  Rational,
  realPart,
  realToComplex,
  run,
  ssbDemod,
  ssbMod,
  sweepSource,
} from '../../../index.js';
import { channelsOf, noise, testBlock, tone } from '../../support/block-jig.js';
import { errorDb, sameBits } from '../../support/processor-jig.js';
import { levelAt, wave } from '../support.js';

/** Compares the second half of a stream with a tone of the source, as late as the stream says that it is. */
function errorFromTone({ data, length, width, spec }, frequency) {
  const ideal = wave(length, (n) => frequency * (n / spec.rate.toNumber() - spec.delay.toNumber()), width);
  return errorDb(data.subarray(data.length / 2), ideal.subarray(data.length / 2));
}

const stream = (frequency, type, centerFrequency = 0) =>
  fromSamples(
    wave(2000, (n) => (frequency * n) / 8000, type === 'real' ? 1 : 2),
    { sampleRate: 8000, type, centerFrequency },
  );

async function inAnyChunks(source) {
  const whole = await collect(source);
  expect(sameBits(channelsOf(await collect(source, { chunk: 37 })), channelsOf(whole))).toBe(true);
  return whole;
}

test('the quantizer rounds, clips and counts', async () => {
  const input = Float32Array.of(0.2, 0.3, -0.8, 1.74, 1.76, -2.2, -2.3, 1 / 0);
  const block = quantizer({ bits: 3, fullScale: 2 });
  const [signal, warnings] = [fromSamples(input, { sampleRate: 1 }).pipe(block), []];
  const { results } = await run(signal.pipe(nullSink()), { warn: (message) => warnings.push(message) });
  expect([...(await collect(signal, { warn() {} })).data]).toEqual([0, 0.5, -1, 1.5, 1.5, -2, -2, 1.5]);
  expect(Object.values(results)[0].clipped.value).toBe(3);
  expect(warnings).toEqual([expect.stringContaining('clipped 3 values')]);
});

test('real_part keeps I', async () => {
  const input = [noise(20, 1), noise(20, 2)];
  await testBlock(realPart(), { input, expected: input.map((x) => x.filter((_, i) => i % 2 === 0)) });
});

test.each([200, 1500, 3800])('a real tone at %d Hz goes to complex and back, with errors under -80 dB', async (f) => {
  const complex = stream(f, 'real', 1e6).pipe(realToComplex());
  const [there, back] = [await collect(complex), await collect(complex.pipe(complexToReal()))];
  expect(errorFromTone(there, f - 2000)).toBeLessThan(-80);
  expect(errorFromTone(back, f)).toBeLessThan(-80);
  expect([there, back].map(({ spec }) => `${spec.rate} at ${spec.frequency}`)).toEqual([
    '4000 at 1002000',
    '8000 at 1000000',
  ]);
});

test.each([
  ['upper', 300],
  ['upper', 3700],
  ['lower', -1100],
])('the %s sideband carries %d Hz and rejects its mirror', async (sideband, f) => {
  expect(errorFromTone(await collect(stream(f, 'real').pipe(ssbMod({ sideband }))), f)).toBeLessThan(-80);
  expect(errorFromTone(await collect(stream(f, 'complex').pipe(ssbDemod({ sideband }))), f)).toBeLessThan(-80);
  const { data } = await collect(stream(-f, 'complex').pipe(ssbDemod({ sideband })));
  expect(levelAt(data, f / 8000, { width: 1, from: 1000 })).toBeLessThan(-90);
});

test('fm_mod sums the message into the phase, and fm_demod undoes it with no delay', async () => {
  const input = [noise(100, 1), noise(100, 2)].map((x) => x.fill(0, 0, 1));
  const expected = input.map((x) => wave(200, (n) => 0.3 * x.subarray(0, n + 1).reduce((a, b) => a + b)));
  const deviation = { deviation: 0.3 };
  await testBlock(fmMod(deviation), { input, type: 'real', expected });
  const { spec } = await testBlock(pipe(fmMod(deviation), fmDemod(deviation)), {
    input,
    type: 'real',
    expected: input,
  });
  expect(spec.delay.toNumber()).toBe(0);
});

test('fm_demod gives ±1 at the deviation at any level, and 0 for silence', async () => {
  const input = [tone(50, 0.2, 1e-25), tone(50, -0.2, -3e4), tone(50, 0.3, 0)];
  const expected = [1, -1, 0].map((value) => new Float32Array(50).fill(value, 1));
  await testBlock(fmDemod({ deviation: '5 kHz' }), { input, expected, sampleRate: '25k' });
});

test('a sweep follows its formula, and repeats with no jump', async () => {
  const cyclesAt = (n) => -0.4 * n + (0.7001 * n * n) / 10_000;
  const ideal = wave(12_000, (n) => Math.floor(n / 5000) * cyclesAt(5000) + cyclesAt(n % 5000));
  const { data } = await inAnyChunks(
    sweepSource({ from: -400, to: 300.1, duration: 5, sampleRate: 1000, samples: 12_000 }),
  );
  expect(errorDb(data, ideal)).toBeLessThan(-130);
});

test('a sweep keeps its phase after 10^12 samples', () => {
  const options = { from: Rational.ZERO, to: Rational.of(0.3), period: 7e12, amplitude: 1, position: 1e12 };
  const y = new Sweep(options, { channels: 1, width: 2 }, new Workspace(backendNamed('reference'))).next(100);
  const turn = 140_000_000_000_000n;
  const ideal = wave(100, (n) => Number((3n * BigInt(1e12 + n) ** 2n) % turn) / Number(turn));
  expect(errorDb(y.channel(0), ideal)).toBeLessThan(-130);
});

test('tones are dealt to the channels in turn', async () => {
  const params = { frequency: [1, 2, 3, 4], amplitude: [1, 1, 0.5, 0], channels: [5, -1], sampleRate: 50, samples: 99 };
  const y = await inAnyChunks(channelToneSource(params));
  const third = tone(99, 0.06, 0.5);
  expect(
    errorDb(
      y.channel(0),
      tone(99, 0.02).map((v, i) => v + third[i]),
    ),
  ).toBeLessThan(-100);
  expect(errorDb(y.channel(1), tone(99, 0.04))).toBeLessThan(-100);
  expect(y.spec.channels.map(({ index }) => index)).toEqual([5, -1]);
});

test('each channel dials its own keys between gaps', async () => {
  const y = await inAnyChunks(dtmfSource({ digits: ['1d', '0'], sampleRate: 8000, amplitude: 1, gap: '50 ms' }));
  [
    [
      [697, 1209],
      [941, 1633],
    ],
    [[941, 1336]],
  ].forEach((keys, c) => {
    const sounding = (n) => (n % 1200 < 400 ? [] : (keys[Math.floor(n / 1200)] ?? []));
    const ideal = Array.from({ length: 2800 }, (_, n) =>
      sounding(n).reduce((v, f) => v + Math.cos((Math.PI * f * n) / 4000), 0),
    );
    expect(errorDb(y.channel(c), ideal)).toBeLessThan(-100);
  });
});

test.each([
  [/"X" is not a key/, () => dtmfSource({ digits: '1x', sampleRate: 8000 })],
  [/highest tone/, () => dtmfSource({ digits: '1', sampleRate: 3000 })],
  [/less than a sample/, () => dtmfSource({ digits: '1', sampleRate: 8000, duration: '1 us' })],
  [/"duration" or "samples"/, () => sweepSource({ from: 0, to: 1, sampleRate: 8 })],
  [/3 tones to 2 channels/, () => channelToneSource({ frequency: [1, 2, 3], channels: 2, sampleRate: 8 })],
  [/no room to fall/, () => stream(1, 'real').pipe(realToComplex({ bandwidth: 4000 }))],
  [/no band is left/, () => stream(1, 'real').pipe(ssbMod({ lowest: 2000 }))],
])('bad settings are refused: %s', async (message, make) => {
  await expect(async () => collect(make())).rejects.toThrow(message);
});
