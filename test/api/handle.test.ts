import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { firstValueFrom, skip } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startFlowgraph } from '../../index.js';
import { noise } from '../support/block-jig.js';
import { folderWith } from '../support/command.js';
import { chainOf, gather, outputOf } from '../support/live.js';
import { sameBits } from '../support/processor-jig.js';

const tone = { type: 'tone_source', frequency: '1k', sample_rate: '$rate' };
const tune = { type: 'mixer', frequency: '$f' };
const endless = () => chainOf({ f: 0, rate: '48k' }, { tone, tune });

test.each([true, false])('a set and a watch straight after the start miss nothing (awaited: %s)', async (awaited) => {
  const flowgraph = await chainOf({ f: 0, rate: '48k' }, { tone: { ...tone, samples: 100 }, tune });
  const handle = awaited ? await startFlowgraph(flowgraph) : startFlowgraph(flowgraph);
  const change = handle.set('f', '1k');
  if (awaited) await change;
  const seen = gather(handle, 'tune');
  expect((await handle.done).changes).toEqual([{ at: 0, variable: 'f', value: '1k', text: '0 s: f=1k' }]);
  expect([...seen.samples()]).toEqual(Array.from({ length: 200 }, (_, i) => expect.closeTo(1 - (i % 2), 5)));
  await expect(handle.set('f', 0)).rejects.toThrow(/the run is over/);
});

test('changes and a watch made in mid-run on threads are repeated bit for bit by the log', async () => {
  const path = join(folderWith({ 'x.cf32': Buffer.from(noise(200_000).buffer) }), 'x.cf32');
  const filter = { type: 'fir', taps: [1, 2, 3, 2, 1], decimation: 2 };
  const flowgraph = await chainOf(
    { f: '1k' },
    { file: { type: 'file_source', path, sample_rate: 44_100 }, first: filter, second: filter, tune, third: filter },
  );
  const handle = startFlowgraph(flowgraph, { threads: 3, chunk: 200 });
  const seen = gather(handle);
  const pauseAfter = (chunks) =>
    new Promise((paused) => {
      let left = chunks;
      const watching = handle.watch('out').subscribe(() => {
        if (--left > 0) return;
        handle.pause();
        watching.unsubscribe();
        paused();
      });
      handle.resume();
    });
  await pauseAfter(500);
  await handle.set('f', 1234.5);
  await expect(handle.set('f', 0, { at: 0 })).rejects.toThrow(/too late/);
  await pauseAfter(100);
  const inner = gather(handle, 'first');
  await handle.set('f', '-2k');
  handle.resume();
  const { changes } = await handle.done;
  expect(inner.samples().length).toBeGreaterThan(0);
  expect(seen.tags().map(({ value }) => value.channels[0].frequency)).toEqual([1234.5, -2000]);
  for (const log of [JSON.parse(JSON.stringify(changes)), changes.map(({ text }) => text)]) {
    expect(sameBits([(await outputOf(flowgraph, { changes: log, threads: 1 })).y], [seen.samples()])).toBe(true);
  }
});

test('it says which variables are live, refuses the others, and goes on', async () => {
  const handle = startFlowgraph(await endless(), { chunk: 100 });
  expect(await handle.variables()).toEqual([
    { name: 'f', live: true, uses: ['tune.frequency'] },
    { name: 'rate', live: false, reason: 'tone.sample_rate cannot change during a run', uses: ['tone.sample_rate'] },
  ]);
  await expect(handle.set('rate', '96k')).rejects.toThrow(/sample_rate cannot change/);
  await expect(firstValueFrom(handle.watch('tuner'))).rejects.toThrow(/no block "tuner"/);
  expect((await firstValueFrom(handle.watch('tune.in').pipe(skip(3)))).length).toBe(100);
  expect(await handle.stop()).toMatchObject({ status: 'interrupted', ok: false, changes: [] });
});

test('it gives the results so far', async () => {
  const cwd = folderWith({
    'a.yaml': JSON.stringify({
      version: 1,
      blocks: { tone: { ...tone, sample_rate: '48k' }, meter: { type: 'power' } },
      connections: ['tone -> meter'],
    }),
  });
  const handle = startFlowgraph(join(cwd, 'a.yaml'), { chunk: 1000 });
  await firstValueFrom(handle.watch('meter').pipe(skip(2)));
  const { results, profile } = await handle.results();
  await handle.stop();
  expect([results.meter.level].flat()[0]).toBeCloseTo(0, 3);
  expect(profile[0].samples).toBeGreaterThan(2000);
});

test('asking for results so far leaves the final ones as they were', async () => {
  const blocks = {
    tone: { ...tone, sample_rate: '48k', samples: 20_000 },
    noisy: { type: 'awgn', snr: 20 },
    error: { type: 'error' },
    line: { type: 'tone' },
    blind: { type: 'blind_evm', constellation: 'qpsk' },
  };
  const connections = ['tone -> noisy -> error', 'tone -> error', 'noisy -> line', 'noisy -> blind'];
  const path = join(folderWith({ 'a.yaml': JSON.stringify({ version: 1, blocks, connections }) }), 'a.yaml');
  const handle = startFlowgraph(path, { chunk: 1500 });
  handle.watch('noisy').subscribe(async () => {
    handle.pause();
    await handle.results();
    handle.resume();
  });
  expect((await handle.done).results).toEqual((await startFlowgraph(path, { chunk: 1500 }).done).results);
});

test('a run that is stopped at once is interrupted, and one that cannot start rejects', async () => {
  expect((await startFlowgraph(await endless()).stop()).status).toBe('interrupted');
  const handle = startFlowgraph('no-such.yaml');
  await expect(handle.done).rejects.toThrow(/no-such/);
  await expect(handle.set('f', 1)).rejects.toThrow(/no-such/);
});

test('set retunes rtl_tcp on the same connection, and the captures say when', async () => {
  const sockets = [];
  let received = Buffer.alloc(0);
  const server = createServer((socket) => {
    sockets.push(socket);
    socket.on('error', () => {}).on('data', (bytes) => (received = Buffer.concat([received, bytes])));
    socket.write(Buffer.concat([Buffer.from('RTL0'), Buffer.alloc(8), Buffer.alloc(2000, 128)]));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const out = folderWith();
  const radio = {
    type: 'rtl_tcp',
    host: '127.0.0.1',
    port: server.address().port,
    center_frequency: '$station',
    sample_rate: '2.4M',
    samples: 2000,
    settle: 0,
  };
  const handle = startFlowgraph(await chainOf({ station: '100M', f: '25k' }, { radio, tune }), { out });
  const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });
  await until(async () => expect((await handle.results()).profile[0].samples).toBe(1000));
  await handle.set('station', '101.1M');
  await until(() => expect(received).toHaveLength(20));
  sockets[0].write(Buffer.alloc(2000, 128));
  await handle.done;
  expect([sockets.length, received[15], received.readUInt32BE(16)]).toEqual([1, 1, 101.1e6]);
  expect(JSON.parse(readFileSync(join(out, 'out_0.sigmf-meta'), 'utf8')).captures).toEqual([
    { 'core:sample_start': 0, 'core:frequency': 100.025e6 },
    { 'core:sample_start': 1000, 'core:frequency': 101.125e6 },
  ]);
});
