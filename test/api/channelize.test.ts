import { describe, expect, test } from 'vitest';
import { channelize, memoryHost, mergeShards } from '../../index.js';
import { measure, tones } from '../core/channel-planner/support.js';

const NAME = 'air_100M_240k.cf32';
const REQUEST = { at: ['+30k', 99.95e6], bandwidth: '10k', outFormat: 'cf32', out: 'out' };

function recorded() {
  const host = memoryHost();
  host.writeFile(NAME, new Uint8Array(tones([{ frequency: 31e3, amplitude: 0.1 }], 240e3, 24_000).buffer));
  return host;
}

describe('on a host in memory', () => {
  test('each channel is measured and written', async () => {
    const host = recorded();
    const { status, outputs } = await channelize(NAME, { ...REQUEST, host });
    const [busy, idle] = outputs;
    expect([status, busy.centerFrequency, idle.centerFrequency]).toEqual(['complete', 100.03e6, 99.95e6]);
    expect(busy.powerDb).toBeCloseTo(-20, 0);
    expect(idle.powerDb).toBeLessThan(-60);
    const samples = new Float32Array(Uint8Array.from(host.readBytes(busy.path)).buffer);
    expect(measure(samples, busy.sampleRate, busy.delay).frequency).toBeCloseTo(1000, 0);
  });

  test('a survey writes nothing', async () => {
    const host = recorded();
    const { outputs } = await channelize(NAME, { spacing: '30k', survey: true, host });
    expect(outputs.map(({ path }) => path)).toEqual(Array(7).fill(null));
    expect(host.list('.')).toEqual(recorded().list('.'));
  });

  test('a recording may be given as bytes', async () => {
    const host = recorded();
    const request = { spacing: '30k', survey: true };
    const fromBytes = await channelize({ name: NAME, bytes: host.readBytes(NAME) }, request);
    expect(fromBytes).toEqual(await channelize(NAME, { ...request, host }));
  });

  test('shards merge to the data and the bytes of one run', async () => {
    const [one, many] = [recorded(), recorded()];
    const whole = await channelize(NAME, { ...REQUEST, host: one });
    for (const index of [1, 0]) await channelize(NAME, { ...REQUEST, shard: { index, count: 2 }, host: many });
    expect(await mergeShards('out', { host: many })).toEqual(whole);
    for (const { path } of whole.outputs) expect(many.readBytes(path)).toEqual(one.readBytes(path));
  });

  test('an error names no block, since the user wrote none', async () => {
    const host = recorded();
    await channelize(NAME, { ...REQUEST, host });
    await expect(channelize(NAME, { ...REQUEST, host })).rejects.toThrow(/^(?!").*exists/);
  });

  test('a misspelt option is refused', async () => {
    await expect(channelize(NAME, { spaceing: '30k', host: recorded() })).rejects.toMatchObject({
      message: expect.stringContaining('spaceing'),
      hint: expect.stringContaining('"spacing"'),
    });
  });
});
