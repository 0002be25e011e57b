import { expect, test } from 'vitest';
import { collect, commutatorSync, fromSamples, nullSink, run } from '../../../index.js';
import { BACKENDS, channelsOf } from '../../support/block-jig.js';
import { evmDb, transmit } from './signal.js';

const [PERIOD, PATHS, COUNT] = [48, 32, 1500];
const CHANNELS = [-1, 3];
const bank = (changes = {}) =>
  commutatorSync({
    paths: PATHS,
    symbolRate: 1,
    channels: CHANNELS,
    taps: { design: 'rrc', symbolRate: 1, rolloff: 0.5, length: 12 * PERIOD + 1 },
    ...changes,
  });

function multiplex(faults) {
  const options = { count: COUNT, period: PERIOD, pulse: 'rrc', rolloff: 0.5, ...faults };
  const sent = CHANNELS.map((k, c) => transmit({ ...options, seed: c + 1, carrier: (k * PERIOD) / PATHS }));
  const samples = sent[0].samples.map((value, i) => value + sent[1].samples[i]);
  return { sent, source: fromSamples(samples, { sampleRate: PERIOD }) };
}

const resultsOf = async (signal) => Object.values((await run([signal.pipe(nullSink())])).results)[0];

test('the origin moves to the sample on which the symbols peak, and no carrier turns', async () => {
  const { sent, source } = multiplex({ timing: -17 / PERIOD });
  for (const backend of BACKENDS) {
    const y = await collect(source.pipe(bank()), { backend });
    expect(y.spec.delay.toNumber()).toBe(6);
    for (const [c, { symbols }] of sent.entries()) {
      expect(evmDb(y.channel(c), symbols, { from: 1000, lags: [6] })).toBeLessThan(-50);
    }
    expect(channelsOf(await collect(source.pipe(bank()), { backend, chunk: 23 }))).toEqual(channelsOf(y));
  }
  const { offset, timing_error } = await resultsOf(source.pipe(bank()));
  expect(offset.value).toBe(-17);
  expect(offset.problem).toBeUndefined();
  expect(timing_error.value).toBeLessThan(0.002);
});

test('it follows a clock that is off, to within a step', async () => {
  const { offset } = await resultsOf(multiplex({ timing: 0.3, clock: 5e-4 }).source.pipe(bank()));
  expect(Math.abs(offset.value - PERIOD * (0.3 - COUNT * 5e-4))).toBeLessThan(1.5);
});

test('silence gives zeros and no lock', async () => {
  const silent = fromSamples(new Float32Array(200 * PERIOD), { sampleRate: PERIOD, type: 'real' }).pipe(bank());
  expect(Array.from((await collect(silent)).channel(0), Math.abs)).toEqual(Array(400).fill(0));
  expect((await resultsOf(silent)).timing_error.problem).toMatch(/never locked/);
});

test('a symbol must be an even number of samples', async () => {
  const source = fromSamples(new Float32Array(8), { sampleRate: 45 });
  await expect(collect(source.pipe(bank()))).rejects.toThrow(/even number of samples per symbol, not 45/);
});
