import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { decode, encode } from '../../../ui/studio/wire.js';
import { folderWith, phasebank } from '../../support/command.js';
import { ENGINES, openStudio, served } from './support.js';

const statusOf = (url, headers) => once(get(url, { headers }), 'response').then(([reply]) => reply.resume().statusCode);
const socketTo = (address, options) => new WebSocket(address.replace('http', 'ws').replace('/?', '/engine?'), options);

/** Gives a function that makes one call, and gives its first reply. */
async function connect(address) {
  const socket = socketTo(address);
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  let lastId = 0;
  return (method, ...args) => {
    const id = ++lastId;
    socket.send(encode({ id, method, args }));
    return new Promise((resolve) =>
      socket.on('message', (text) => decode(`${text}`).id === id && resolve(decode(`${text}`))),
    );
  };
}

test('the server wants its secret, its own host name and its own origin', async () => {
  const { address } = await served();
  const { origin, port, hostname } = new URL(address);
  expect(hostname).toBe('127.0.0.1');
  expect(await statusOf(address)).toBe(200);
  const strangers = [
    [origin],
    [`${origin}/studio.js`],
    [`${address}0`],
    [address, { host: `other.test:${port}` }],
    [address, { origin: 'http://other.test' }],
  ];
  for (const [url, headers] of strangers) expect(await statusOf(url, headers), url).toBe(403);
  for (const socket of [
    () => socketTo(`${origin}/?token=`),
    () => socketTo(address, { origin: 'http://other.test' }),
  ]) {
    await expect(once(socket(), 'open')).rejects.toThrow('403');
  }
  expect(phasebank(['studio', '--no-open', '--port', port])).toMatchObject({
    status: 2,
    stderr: /another program has it/,
  });
});

test('the engine keeps inside its folder and the shipped flowgraphs, through links too', async () => {
  const outside = folderWith({ 'private.yaml': 'private' });
  const { address, folder } = await served({ 'mine.yaml': 'mine' });
  symlinkSync(outside, join(folder, 'link'));
  const call = await connect(address);
  expect((await call('listFiles')).value.own).toEqual([{ path: 'mine.yaml', size: 4 }]);
  const { location, revision, shipped } = (await call('openText', 'receivers/polyphase.yaml')).value;
  expect(shipped).toBe(true);
  const refused = [
    ['openText', join(outside, 'private.yaml')],
    ['readBytes', 'link/private.yaml'],
    ['saveText', 'link/new.yaml', ''],
    ['saveText', `../${outside.split('/').pop()}/new.yaml`, ''],
    ['saveText', `${location}.copy`, '', revision],
  ];
  for (const words of refused)
    expect((await call(...words)).faults[0].message).toContain("outside the studio's folder");
  expect(readdirSync(outside)).toEqual(['private.yaml']);
  expect((await call('constructor')).faults[0].message).toContain('no method');
});

test('saving keeps the bytes of unchanged text, and never overwrites a change on disk unasked', async () => {
  const files = { 'a.yaml': Buffer.from('\ufeff# é\r\n'), 'b.yaml': Buffer.from('\ufeff# é\r\n', 'utf16le') };
  const { address, folder } = await served(files);
  const call = await connect(address);
  for (const [path, bytes] of Object.entries(files)) {
    const { text, revision } = (await call('openText', path)).value;
    expect((await call('saveText', path, text, revision)).value).toEqual({ saved: true, revision });
    expect(readFileSync(join(folder, path))).toEqual(bytes);

    writeFileSync(join(folder, path), 'theirs');
    const conflict = (await call('saveText', path, 'ours', revision)).value;
    expect([conflict.saved, readFileSync(join(folder, path), 'utf8')]).toEqual([false, 'theirs']);
    await call('saveText', path, 'ours', conflict.revision);
    expect(readFileSync(join(folder, path), 'utf8')).toBe('ours');
  }
});

test('a message keeps its typed arrays and its numbers that are not finite', () => {
  const message = { levels: Float32Array.of(1, -2, 3).subarray(1), list: [Number.NaN, -Infinity, undefined, null] };
  expect(decode(encode(message))).toEqual(message);
});

test.for(ENGINES)('the page loads on the %s engine', async (engine, context) => {
  const { page } = await openStudio(context, engine);
  expect(await page.locator('.top-bar').innerText()).toContain(
    engine === 'node' ? 'Runs in Node' : 'Runs in this browser',
  );
});
