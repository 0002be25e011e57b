import { expect, test } from 'vitest';
import { taps } from '../../../blocks/filters/taps.js';
import { Rational } from '../../../core/stream/rational.js';
import { Scope } from '../../../core/values/scope.js';
import { channelizer, collect, fromSamples, synthesizer } from '../../../index.js';
import { noise, tone } from '../../support/block-jig.js';
import { dB, gain, peakDb, rippleDb } from '../../support/filter-sweep.js';
import { errorDb } from '../../support/processor-jig.js';

const designed = (design, rate) => taps('').read(design, Scope.CODE).at(Rational.of(rate));
const pair = (side, length) => ({ design: 'reconstruction', spacing: 1, side, length });

test.each([-6, -3, -1, -0.1])('an analyser crosses its neighbour at %f dB', (crossover) => {
  const filter = designed({ design: 'analyser', spacing: 1, crossover, attenuation: 70 }, 16);
  expect(dB(gain(filter.taps, 0.5 / 16))).toBeCloseTo(crossover, 3);
  expect(peakDb(filter.taps, 1 / 16, 0.5)).toBeLessThanOrEqual(-70);
});

test('an analyser that is too short says what it reached', () => {
  const design = { design: 'analyser', spacing: 1, attenuation: 70, length: 40 };
  expect(() => designed(design, 16)).toThrow(/40 taps crosses at -3.00 dB .* reaches \d+\.\d dB/);
});

test("a separator is flat over its signal and stops from the neighbour's edge", () => {
  const filter = designed({ design: 'separator', spacing: '25 kHz', bandwidth: '16 kHz' }, 200_000);
  expect(rippleDb(filter.taps, 0, 8 / 200)).toBeLessThanOrEqual(0.1);
  expect(peakDb(filter.taps, 17 / 200, 0.5)).toBeLessThanOrEqual(-60);
  expect(filter.mask).toEqual({ passband: 8000, stopband: 17_000, ripple: 0.1, attenuation: 60 });
  expect(filter.note).toBe(`${filter.taps.length} taps by remez`);
});

test.each([[2], [4], [6], [16], [64], [16, 270]])(
  'analysis then synthesis returns noise (%i paths)',
  async (paths, length) => {
    const input = noise(4096);
    const output = await collect(
      fromSamples(input, { sampleRate: paths }).pipe(
        channelizer({ paths, decimation: paths / 2, taps: pair('analysis', length) }),
        synthesizer({ paths, interpolation: paths / 2, taps: pair('synthesis', length) }),
      ),
    );
    const late = 2 * 16 * paths;
    expect(errorDb(output.channel(0).subarray(late, input.length), input.subarray(0, -late))).toBeLessThan(-100);
  },
);

test.each([0.3, 0.5, 0.62, -0.5])('joined channels have no notch at %f spacings', async (frequency) => {
  const output = await collect(
    fromSamples(tone(2048, frequency / 16), { sampleRate: 16 }).pipe(
      channelizer({ paths: 16, decimation: 8, channels: [-1, 0, 1], taps: pair('analysis') }),
      synthesizer({ paths: 4, interpolation: 2, taps: pair('synthesis') }),
    ),
  );
  expect(errorDb(output.channel(0).subarray(2 * 128), tone(448, frequency / 4).subarray(2 * 64))).toBeLessThan(-100);
});

test.each([
  [{ passband: [3, 5], stopband: [2, 6] }, [4], [1, 7]],
  [{ passband: [3, 5], stopband: [0, 2, 6, 10] }, [4], [1, 7]],
  [{ passband: [4, 10], stopband: 3 }, [4, 10], [0, 3]],
  [{ passband: [2, 7, 10], stopband: [3, 6] }, [0, 8], [4]],
])('the edges %j pass %j and stop %j', (edges, passed, stopped) => {
  const filter = designed({ design: 'auto', ...edges }, 20);
  for (const f of passed) expect(Math.abs(dB(gain(filter.taps, f / 20)))).toBeLessThan(0.1);
  for (const f of stopped) expect(dB(gain(filter.taps, f / 20))).toBeLessThan(-60);
});

test.each([
  [{ design: 'remez', passband: '18.5k', stopband: '18.5k' }, 'stopband edge, 18.5 kHz, is not above'],
  [{ design: 'remez', passband: 0, stopband: '1k' }, '0 Hz, leaves a band of zero width'],
  [{ design: 'auto', passband: ['5k', '5k'], stopband: ['4k', '6k'] }, '5 kHz, leaves a band of zero width'],
  [{ design: 'auto', passband: '20k', stopband: '25k' }, '25 kHz, is above half the sample rate'],
  [{ design: 'kaiser', passband: ['5k', '8k'], stopband: '4k' }, 'passband has 2 edges'],
  [{ design: 'remez', passband: ['5k', '24k'], stopband: '4k', length: 50 }, 'an even number'],
  [{ design: 'separator', spacing: '5k', bandwidth: '5k' }, '5 kHz, is not below the spacing'],
  [{ design: 'reconstruction', spacing: '7k', side: 'analysis' }, '7 kHz, does not divide'],
])('%j is refused', (design, message) => {
  const refusal = { name: 'PhasebankError', message: expect.stringContaining(message) };
  expect(() => designed(design, 48_000)).toThrow(expect.objectContaining(refusal));
});
