import { expect, test } from 'vitest';
import { collect, fileSource, fmDemod, movingAverage, runFlowgraph, slicer, symbolSync } from '../../index.js';
import { dataPath } from '../support/command.js';

test.for([
  ['picsat', 1, { baud: 1200, carrier: 1500 }],
  ['kr01', 1, { baud: 1200, carrier: 1100 }], // 400 Hz off
  ['mysat1', 1, { baud: 1200, carrier: 2000 }],
  ['gr01', 1, { baud: 1200, carrier: 1550 }],
  ['picsat_9k6', 57, { baud: 9600, carrier: 12_000 }],
  ['us01', 1, { baud: 9600 }],
  ['irazu', 1, { baud: 9600 }],
])('%s.wav has %d frames, each given once', { timeout: 60_000 }, async ([name, frames, variables], context) => {
  const input = dataPath(context, `recordings/satellites/${name}.wav`);
  const { packets } = await runFlowgraph(`radios/ax25-${variables.carrier ? 'bpsk' : 'fsk'}.yaml`, {
    input,
    variables,
  });
  expect(packets).toHaveLength(frames);
});

test('the sync word of a HomeMatic remote control is found', async (context) => {
  const path = dataPath(context, 'recordings/formats/raw/homematic.complex32s');
  const bits = fileSource({ path, format: 'cs16', sampleRate: 1e6 }).pipe(
    fmDemod({ deviation: 20_000 }),
    movingAverage({ samples: 100 }),
    symbolSync({ symbolRate: 10_000 }),
    slicer({}),
  );
  expect((await collect(bits)).channel(0).join('')).toContain(0xe9cae9caf197ef45n.toString(2));
});
