import { expect, test } from 'vitest';
import * as pb from '../../../index.js';
import { bitStream, digitsOfBytes, packetsOf, seededBytes, textsOf, valuesOf } from '../../support/bits.js';
import { dataPath } from '../../support/command.js';

const TEXTS = ['the first packet', 'and the second'];

/** Hz from each sample to the next. */
async function frequencies(signal) {
  const { data, spec } = await pb.collect(signal);
  const angle = (n) => Math.atan2(data[2 * n + 1], data[2 * n]) / (2 * Math.PI);
  const step = (n) => angle(n + 1) - angle(n);
  return Array.from({ length: data.length / 2 - 1 }, (_, n) =>
    Math.round((step(n) - Math.round(step(n))) * spec.rate.toNumber()),
  );
}

test('FSK sends the tones that it states', async () => {
  const msk = await frequencies(bitStream('10').pipe(pb.fskMod({ samplesPerSymbol: 2 })));
  expect(msk).toEqual([300, -300, -300]);
  const four = await frequencies(
    bitStream('00 01 11 10').pipe(pb.fskMod({ samplesPerSymbol: 2, levels: 4, deviation: 300 })),
  );
  expect(four).toEqual([-300, -100, -100, 100, 100, 300, 300]);
});

test('in GMSK with BT = 0.3, a lone bit peaks at erf(π·BT/√(2 ln 2)) of its pulse', async () => {
  const found = await frequencies(bitStream('000010000').pipe(pb.fskMod({ samplesPerSymbol: 63, bt: 0.3 })));
  const erf = 0.7424;
  expect(Math.max(...found) / 300).toBeCloseTo(2 * erf - 1, 2);
});

test('AFSK is the sine of the integral of its frequency, where bits end between samples too', async () => {
  const bits = digitsOfBytes(seededBytes(4));
  const y = await valuesOf(bitStream(bits).pipe(pb.afskMod({ sampleRate: 44_100, amplitude: 1 })), { chunk: 3 });
  expect(y).toHaveLength(32 * 36.75);
  for (const [n, value] of y.entries()) {
    const share = (k) => Math.max(0, Math.min(1, n / 36.75 - k));
    const cycles = [...bits].reduce((sum, bit, k) => sum + (share(k) * (bit === '1' ? 1200 : 2200)) / 1200, 0);
    expect(value).toBeCloseTo(Math.sin(2 * Math.PI * cycles), 5);
  }
});

test.each([
  ['FSK', pb.fskMod({ deviation: 1200 }), pb.fskDemod({ symbolRate: 1200, deviation: 1200, bandwidth: 4000 })],
  ['GMSK', pb.fskMod({ bt: 0.5 }), pb.fskDemod({ symbolRate: 1200, bandwidth: 1600 })],
  ['on-off keying', pb.ookMod(), pb.ookDemod({ symbolRate: 1200 })],
])('%s carries packets through an echo, offsets and noise', async (_, modulator, demodulator) => {
  const air = pb
    .packetSource({ text: TEXTS })
    .pipe(
      pb.syncFramer({ crc: 'crc-16/cms' }),
      modulator,
      pb.multipath({ delays: [0, 2], gains: [0, -12], phases: [0, 2] }),
      pb.offset({ frequency: 60, timing: 3.4 }),
      pb.awgn({ snr: 15 }),
    );
  const bits = air.pipe(demodulator, pb.symbolSync({ symbolRate: 1200 }), pb.slicer());
  expect(await textsOf(bits.pipe(pb.syncDeframer({ crc: 'crc-16/cms' })))).toEqual(TEXTS);
});

test('the sync word of a HomeMatic device is found in a recording', async (context) => {
  const path = dataPath(context, 'recordings/formats/raw/homematic.complex32s');
  const found = await packetsOf(
    pb
      .fileSource({ path, format: 'cs16', sampleRate: '1M' })
      .pipe(
        pb.fskDemod({ symbolRate: '10k' }),
        pb.symbolSync({ symbolRate: '10k' }),
        pb.slicer(),
        pb.syncDeframer({ sync: 'e9cae9ca', length: 4 }),
      ),
  );
  expect(found.map(({ bytes }) => Buffer.from(bytes).toString('hex'))).toContain('f197ef45');
});

test.each([
  ['8PSK', '8psk', 8],
  [
    "points of the user's own",
    [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ],
    4,
  ],
])('%s are mapped, followed through a carrier offset, and sliced', async (_, constellation, count) => {
  const bits = digitsOfBytes(seededBytes(1200));
  const sent = bitStream(bits).pipe(pb.mapper({ constellation }));
  expect((await valuesOf(sent.pipe(pb.slicer({ constellation })))).join('')).toBe(bits);
  const received = sent.pipe(
    pb.offset({ frequency: 2, phase: 1 }),
    pb.awgn({ snr: 25 }),
    pb.carrierSync({ constellation }),
  );
  const errors = pb.symbolErrors({ constellation, anyRotation: true, skip: 500, name: 'errors' });
  const { results } = await pb.run(errors(received, sent));
  expect(results.errors.count.value).toBe(0);
  expect(results.errors.compared.value).toBe(bits.length / Math.log2(count) - 500);
});

test('symbol numbers choose listed points, at unit power', async () => {
  const numbers = bitStream('10').pipe(pb.packBits({ bits: 1 }));
  expect(await valuesOf(numbers.pipe(pb.mapper({ constellation: [[0, 3], -3] })))).toEqual([-1, 0, 0, 1]);
  expect(() => pb.mapper({ constellation: [1, 2, 3] })).toThrow(/not 3 points/);
  expect(() => pb.mapper({ constellation: [1, 1] })).toThrow(/twice/);
});
