import { describe, expect, test } from 'vitest';
import { carrierSync, collect, fromSamples, nullSink, run, symbolSync } from '../../../index.js';
import { channelsOf, tone } from '../../support/block-jig.js';
import { evmDb, randomOf, transmit } from './signal.js';

const SYMBOL_RATE = 1000;

function receiver(samples, { constellation = 'qpsk', period = 2 } = {}, carrier = {}) {
  return fromSamples(samples, { sampleRate: period * SYMBOL_RATE }).pipe(
    symbolSync({ symbolRate: SYMBOL_RATE }),
    carrierSync({ constellation, ...carrier }),
  );
}

async function resultsOf(signal) {
  const [timing, carrier] = Object.values((await run([signal.pipe(nullSink())])).results);
  return { timing, carrier };
}

const joined = (...parts) => Float32Array.from(parts.flatMap((part) => Array.from(part)));
const hiss = (length, level) => Float32Array.from({ length: 2 * length }, randomOf(9).gaussian).map((v) => v * level);
const around = (lag, reach) => Array.from({ length: 2 * reach + 1 }, (_, i) => lag + i - reach);

describe('symbol_sync -> carrier_sync, with default settings, on any timing, level and phase', () => {
  test.each([
    [{ rolloff: 0.2 }, -42],
    [{ rolloff: 0.35 }, -50],
    [{ rolloff: 0.5 }, -50],
    [{ pulse: 'rrc', rolloff: 0.2 }, -35],
    [{ pulse: 'rrc', rolloff: 0.5 }, -40],
    [{ constellation: 'bpsk' }, -40],
    [{ constellation: 'qam16' }, -45],
    [{ constellation: 'qam64', clock: 1e-4 }, -45],
    [{ period: 2.37, clock: -1e-3, carrier: 0.05 }, -45],
    // In noise, the loops may cost half a decibel.
    [{ snr: 8 }, -7.5],
    [{ constellation: 'qam64', snr: 24 }, -23.5],
  ])('%j has an EVM under %d dB from symbol 2,000', async (options, limit) => {
    for (const [i, timing] of [0, 0.27, 0.5, 0.81].entries()) {
      const faults = { seed: i + 1, timing, phase: (i * Math.PI) / 4, level: [1e-4, 1, 1e4, 30][i] };
      const { symbols, samples } = transmit({ count: 3000, carrier: i % 2 ? 0.003 : -0.003, ...faults, ...options });
      const y = await collect(receiver(samples, options));
      expect(evmDb(y.channel(0), symbols, { from: 2000, lags: around(0, 2) }), `timing ${timing}`).toBeLessThan(limit);
    }
  });
});

describe('on a bundle', () => {
  const faults = [
    { timing: 0.3, carrier: 0.003, level: 100 },
    { timing: -0.2, carrier: -0.01, clock: 5e-4, seed: 2 },
  ];
  const sent = faults.map(transmit);
  const bundle = sent.map(({ samples }) => samples);

  test('each channel has its own loops, which report what they found', async () => {
    const y = await collect(receiver(bundle));
    for (const [c, { symbols }] of sent.entries()) expect(evmDb(y.channel(c), symbols)).toBeLessThan(-45);
    const { timing, carrier } = await resultsOf(receiver(bundle));
    for (const { locked, lock_symbols } of [timing, carrier]) {
      expect(locked.value).toEqual([1, 1]);
      expect(locked.problem).toBeUndefined();
      expect(Math.max(...lock_symbols.value)).toBeLessThan(1500);
    }
    expect(timing.timing.value).toEqual([expect.closeTo(0.3, 2), expect.closeTo(-0.2 - 4000 * 5e-4, 2)]);
    expect(timing.clock_offset.value).toEqual([expect.closeTo(0, 5), expect.closeTo(5e-4, 5)]);
    expect(carrier.frequency.value).toEqual([expect.closeTo(3, 1), expect.closeTo(-10, 1)]);
  });

  test('chunks and backend change no bit', async () => {
    const whole = channelsOf(await collect(receiver(bundle)));
    for (const options of [{ chunk: 1 }, { chunk: 1021 }, { backend: 'reference', chunk: 77 }]) {
      expect(channelsOf(await collect(receiver(bundle), options))).toEqual(whole);
    }
  });

  test('a dead channel is named, and does not hold up the others', async () => {
    const input = [bundle[0], hiss(8000, 1)];
    expect(evmDb((await collect(receiver(input))).channel(0), sent[0].symbols)).toBeLessThan(-45);
    for (const { locked } of Object.values(await resultsOf(receiver(input)))) {
      expect(locked).toMatchObject({ value: [1, 0], problem: expect.stringMatching(/never locked.* on channel 1$/) });
    }
  });
});

describe('bad input', () => {
  const { symbols, samples } = transmit({ constellation: 'qam16', timing: 0.5, carrier: 0.003, phase: 1 });
  const qam16 = { constellation: 'qam16' };

  test.each([
    ['silence', new Float32Array(40_000)],
    ['noise', hiss(100_000, 1)],
    ['three samples', hiss(3, 1)],
  ])('%s gives no NaN and no lock', async (_, input) => {
    expect((await collect(receiver(input))).channel(0).every(Number.isFinite)).toBe(true);
    for (const results of Object.values(await resultsOf(receiver(input)))) {
      for (const { value, problem } of Object.values(results)) {
        expect(value).not.toBeNaN();
        expect(problem).toMatch(/never locked/);
      }
    }
  });

  test.each([0, 0.1])('a plain carrier at %d cycles per sample has no timing', async (cycles) => {
    expect((await resultsOf(receiver(tone(20_000, cycles)))).timing.locked.value).toBe(0);
  });

  test.each([
    ['silence', new Float32Array(40_400)],
    ['faint noise', hiss(20_200, 1e-3)],
    ['another sender', transmit({ ...qam16, count: 10_100, timing: 0.2, seed: 4 }).samples],
    ['a louder sender', transmit({ ...qam16, count: 10_100, level: 1e3, timing: 0.2, carrier: -0.02 }).samples],
  ])('a signal locks after %s, and stays locked through silence', async (_, before) => {
    const signal = receiver(joined(before, samples, new Float32Array(8000)), qam16);
    const y = (await collect(signal)).channel(0);
    expect(y.every(Number.isFinite)).toBe(true);
    expect(evmDb(y, symbols, { lags: around(10_100, 8) })).toBeLessThan(-40);
    const { timing, carrier } = await resultsOf(signal);
    expect([timing.locked.problem, carrier.locked.problem]).toEqual([undefined, undefined]);
    expect(carrier.frequency.value).toBeCloseTo(3, 1);
  });

  test('a signal that gives way to noise has lost its lock', async () => {
    for (const { locked } of Object.values(await resultsOf(receiver(joined(samples, hiss(8000, 0.5)), qam16)))) {
      expect(locked.problem).toBe('the loop lost its lock');
    }
  });

  test.each([Number.NaN, Infinity])('one %d is reported, and the loops carry on', async (value) => {
    const signal = receiver(samples.with(6000, value), qam16);
    expect(evmDb((await collect(signal)).channel(0), symbols)).toBeLessThan(-45);
    for (const { locked } of Object.values(await resultsOf(signal))) expect(locked.problem).toMatch(/NaN/);
  });

  test('one sample a symbol is too few for symbol_sync', async () => {
    await expect(collect(receiver(samples, { period: 1 }))).rejects.toThrow(
      /needs 1.25 to .* samples per symbol, not 1/,
    );
  });
});

test('carrier_sync finds no carrier in half a million symbols of noise', async () => {
  const noise = fromSamples(hiss(500_000, 1), { sampleRate: 1 });
  const { results } = await run([noise.pipe(carrierSync({ constellation: 'qpsk' }), nullSink())]);
  expect(Object.values(results)[0].locked.problem).toMatch(/never locked/);
});

test('with no equaliser, the interference of an unmatched pulse stays', async () => {
  const { symbols, samples } = transmit({ pulse: 'rrc' });
  const y = await collect(receiver(samples, {}, { equalizer: 0 }));
  expect(evmDb(y.channel(0), symbols)).toSatisfy((evm) => evm > -20 && evm < -12);
});

test.each([0, 1, 504, 512, 519, 520, 1030])('carrier_sync gives all of %d symbols', async (count) => {
  const { symbols } = transmit({ count });
  const source = fromSamples(Float32Array.from(symbols), { sampleRate: 1 });
  const y = await collect(source.pipe(carrierSync({ constellation: 'qpsk' })));
  expect(Array.from(y.channel(0))).toEqual(Array.from(symbols, (value) => expect.closeTo(value, 2)));
});
