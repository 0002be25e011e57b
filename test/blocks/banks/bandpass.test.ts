import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  aliasMixer,
  bandpass,
  bandpassPaths,
  collect,
  commutator,
  fileSource,
  fir,
  mixer,
  pad,
} from '../../../index.js';
import { channelsOf, flat, noise, testBlock } from '../../support/block-jig.js';
import { folderWith } from '../../support/command.js';
import { errorDb, uniform } from '../../support/processor-jig.js';
import { receiverFormula } from '../../support/receiver-formula.js';

const taps = Array.from(uniform(37, 4));
const channels = [3, -5, 0];
const [paths, decimation, offset] = [10, 6, 4];
const frequency = channels.map((k) => 100 * k);
const deal = () => commutator({ ports: decimation, offset });
const tune = () => aliasMixer({ frequency, advance: `${offset}/${decimation}` });

const ROWS = {
  'bandpass at the full rate': () => [
    bandpass({ frequency, taps }),
    mixer({ frequency }),
    fir({ taps: [1], decimation, offset }),
  ],
  'a decimating bandpass': () => [bandpass({ frequency, taps, decimation, offset }), tune()],
  'complex paths': () => [deal(), bandpassPaths({ frequency, taps }), tune()],
  'real paths with rotators': () => [deal(), bandpassPaths({ frequency, taps, paths }), tune()],
};

test.each(Object.keys(ROWS))('%s, with its mixer, equals the receiver formula', async (name) => {
  for (const width of [1, 2]) {
    const input = width === 2 ? noise(300) : Float32Array.from(uniform(300, 1));
    const expected = receiverFormula(input, { width, paths, decimation, offset, taps, channels, flush: true });
    const row = (x) => x.pipe(pad({ samples: taps.length - 1 }), ...ROWS[name]());
    const y = await testBlock(row, { input, expected, sampleRate: 1000, type: width === 2 ? 'complex' : 'real' });
    expect(y.spec.channels.map((channel) => channel.frequency.toNumber())).toEqual(frequency);
  }
});

test("alias_mixer counts its phase from the recording's start, as a mixer does", async () => {
  const path = join(folderWith({ 'x.cf32': noise(500) }), 'x.cf32');
  const through = (row) => collect(fileSource({ path, sampleRate: 1000, start: 17 }).pipe(...row));
  const a = await through([mixer({ frequency }), fir({ taps, decimation, offset })]);
  const b = await through(ROWS['a decimating bandpass']());
  expect(errorDb(flat(channelsOf(b)), flat(channelsOf(a)))).toBeLessThan(-100);
  expect(b.spec).toEqual(a.spec);
});

test('rotators are refused for a frequency off their grid', async () => {
  const row = (x) => x.pipe(deal(), bandpassPaths({ frequency: [100, 150], taps, paths }));
  await expect(testBlock(row, { input: noise(9), expected: [], sampleRate: 1000 })).rejects.toThrow(
    '150 Hz is not a multiple of the spacing, 100 Hz',
  );
});
