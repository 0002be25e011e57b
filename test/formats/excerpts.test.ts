import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { firstValueFrom, take, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { Channelization } from '../../api/channelize/channelize.js';
import { writeFlowgraph } from '../../core/flowgraph/write.js';
import { channelize, fileSource, inspectRecording, mergeShards, parseFlowgraph, runFlowgraph } from '../../index.js';
import { folderWith, readFloats } from '../support/command.js';
import { uniform } from '../support/processor-jig.js';

const bytesOf = (values) => Buffer.from(Float32Array.from(values).buffer);
const RAMP = Array.from({ length: 200 }, (_, i) => i + 1);

async function copied(name, options, sink = {}) {
  const folder = folderWith({ [name]: bytesOf(RAMP) });
  const path = join(folder, 'copy.sigmf-data');
  const blocks = { copy: { type: 'file_sink', path, ...sink } };
  const flowgraph = parseFlowgraph(JSON.stringify({ version: 1, inputs: ['in'], blocks, connections: ['in -> copy'] }));
  await runFlowgraph(flowgraph, { input: join(folder, name), sampleRate: 10, chunk: 7, ...options });
  return { values: [...readFloats(path)], centre: inspectRecording(path).centerFrequency };
}

test.each([
  [15, 4],
  ['1.5 s', '400ms'],
  ['0:01.5', '0.31 s'],
])('a start of %s and a duration of %s pick the same samples', async (start, duration) => {
  expect((await copied('a.f32', { start, duration })).values).toEqual([16, 17, 18, 19]);
});

test('a fraction of a sample is refused, with the way to write seconds', async () => {
  await expect(copied('a.f32', { start: 1.5 })).rejects.toMatchObject({ hint: 'For seconds, write 1.5s.' });
});

test('inverting conjugates I/Q, and mirrors a real IF below its oscillator', async () => {
  const options = { invert: true, start: 1, centerFrequency: 100 };
  expect(await copied('a.cf32', { ...options, duration: 2 })).toEqual({ values: [3, -4, 5, -6], centre: 100 });
  const values = RAMP.map((value, n) => value * (-1) ** n).slice(1);
  expect(await copied('a.f32', options)).toEqual({ values, centre: 95 });
});

test('a sink states the centre that it is given', async () => {
  expect((await copied('a.cf32', {}, { center_frequency: '144.8M' })).centre).toBe(144.8e6);
});

test('a part of a file repeats without end', async () => {
  const path = join(folderWith({ 'a.f32': bytesOf(RAMP) }), 'a.f32');
  const source = fileSource({ path, sampleRate: 1, start: 2, duration: 3, repeat: true });
  const chunks = await firstValueFrom(source.pipe(take(3), toArray()));
  expect(chunks.flatMap((chunk) => [...chunk.channel(0)]).slice(0, 9)).toEqual([3, 4, 5, 3, 4, 5, 3, 4, 5]);
});

test.each([{ at: '+10k', bandwidth: '5k' }, { spacing: '12k' }])(
  'shards and the printed flowgraph give the bits of a whole run over an inverted excerpt: %j',
  async (channels) => {
    const folder = folderWith({ 'a.cf32': bytesOf(uniform(40_000)) });
    const path = join(folder, 'a.cf32');
    const options = { ...channels, sampleRate: '96k', start: 1237, duration: '100 ms', invert: true };
    const { outputs } = await channelize(path, { ...options, out: join(folder, 'whole') });
    for (const index of [0, 1, 2]) {
      await channelize(path, { ...options, out: join(folder, 'parts'), shard: { index, count: 3 } });
    }
    await mergeShards(join(folder, 'parts'));
    const { document } = new Channelization(path, { ...options, out: join(folder, 'printed') });
    await runFlowgraph(parseFlowgraph(writeFlowgraph(document)));
    const [{ path: file, samples, sampleRate }] = outputs;
    expect(Math.abs(samples - sampleRate / 10)).toBeLessThanOrEqual(1);
    for (const other of ['parts', 'printed']) {
      expect(readFileSync(file.replace('whole', other)).equals(readFileSync(file))).toBe(true);
    }
  },
);
