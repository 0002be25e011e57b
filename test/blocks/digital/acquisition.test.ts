import { expect, test } from 'vitest';
import { carrierSync, collect, fromSamples, nullSink, run, slicer, symbolSync } from '../../../index.js';
import { evmDb, randomOf, transmit } from './signal.js';

const timed = (x, options = {}) => fromSamples(x, { sampleRate: 2, ...options }).pipe(symbolSync({ symbolRate: 1 }));
const receiver = (x, constellation) => timed(x).pipe(carrierSync({ constellation }));
const around = (lag) => Array.from({ length: 41 }, (_, i) => lag + i - 20);

/** `cycles(k)` is the carrier at symbol k, in cycles per symbol. */
function turned(x, cycles) {
  const y = new Float32Array(x.length);
  for (let i = 0, phase = 0; i < x.length; i += 2, phase += Math.PI * cycles(i / 4)) {
    y[i] = x[i] * Math.cos(phase) - x[i + 1] * Math.sin(phase);
    y[i + 1] = x[i] * Math.sin(phase) + x[i + 1] * Math.cos(phase);
  }
  return y;
}

test.each([
  ['a drift of 40 Hz a second at 1,200 Bd', 2400, (k) => (40 * k) / 1200 ** 2],
  ['steps of 262 Hz at 2,400 Bd', 24_000, (k) => ((Math.floor(k / 6000) % 2) * 262) / 2400],
  ['a drift that such steps take back', 24_000, (k) => (((k % 6000) / 6000 - 0.5) * 262) / 2400],
])('BPSK at 15 dB is followed through %s', async (_, count, cycles) => {
  const { symbols, samples } = transmit({ constellation: 'bpsk', count, snr: 15, timing: 0.2, seed: 2 });
  const y = (await collect(receiver(turned(samples, cycles), 'bpsk'))).channel(0);
  const wrong = symbols.filter((sent, i) => sent * y[i] < 0).length;
  expect(Math.min(wrong, count - wrong)).toBeLessThanOrEqual(2);
});

test.each([1, 2, 4, 6])('a burst of 200 symbols in noise is good from its start (%d)', async (seed) => {
  const { symbols, samples } = transmit({
    count: 200,
    seed,
    timing: seed / 12,
    carrier: (seed - 6) / 200,
    phase: seed,
  });
  const [start, { gaussian }] = [3000 + 37 * seed, randomOf(seed)];
  const x = Float32Array.from({ length: 20_000 }, (_, i) => (samples[i - 4 * start] ?? 0) + 0.125 * gaussian());
  const y = (await collect(receiver(x, 'qpsk'))).channel(0);
  expect(evmDb(y, symbols, { from: 2, to: 198, lags: around(start) })).toBeLessThan(-12);
});

test('both loops recover from lost samples with a jump in level, and say for what share they were locked', async () => {
  const { symbols, samples } = transmit({ snr: 20, carrier: 0.01 });
  const { gaussian } = randomOf(3);
  const noise = Array.from({ length: 16_000 }, gaussian);
  const x = Float32Array.from([...samples.subarray(0, 8000), ...samples.subarray(8006).map((v) => 10 * v), ...noise]);
  const y = (await collect(receiver(x, 'qpsk'))).channel(0);
  expect(evmDb(y, symbols, { from: 2100, to: 2400, lags: around(0) })).toBeLessThan(-17);
  for (const results of Object.values((await run([receiver(x, 'qpsk').pipe(nullSink())])).results)) {
    expect(results.locked.value).toBe(0);
    expect(results.locked_share.value).toSatisfy((share) => share > 0.42 && share < 0.54);
  }
});

test.each([
  ['bpsk', 2, (level) => (level > 0 ? '1' : '0')],
  ['qam16', 4, (level) => ['00', '01', '11', '10'][Math.round((level * Math.sqrt(10) + 3) / 2)]],
])('the real part of %s is sliced as %d levels on a drifting offset', async (constellation, levels, bitsOf) => {
  const { symbols, samples } = transmit({ constellation, count: 2000, timing: 0.4, clock: 1e-3, snr: 30 });
  const x = samples.filter((_, i) => i % 2 === 0).map((v, n) => 0.01 * (v + 3 + Math.sin(n / 1000)));
  const signal = timed(x, { type: 'real' }).pipe(slicer({ levels }));
  const bits = (await collect(signal)).channel(0).join('');
  const sent = Array.from(
    symbols.subarray(60, -60).filter((_, i) => i % 2 === 0),
    bitsOf,
  ).join('');
  expect(bits.includes(sent)).toBe(true);
  expect((await collect(signal, { chunk: 7 })).channel(0).join('')).toBe(bits);
});
