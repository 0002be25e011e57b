import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OutputFile } from '../../host/node/output-file.js';
import { fileSink, fileSource, fromSamples, inspectRecording, run } from '../../index.js';
import { noise } from '../support/block-jig.js';
import { dataPath, folderWith, judge, readFloats } from '../support/command.js';

const quiet = noise(101).map((value) => value / 2);
const source = (type = 'complex') => fromSamples(quiet, { sampleRate: 48_000, centerFrequency: 1e6, type });
const KINDS = ['complex', 'real'].flatMap((type) => ['u8', 's16', 's24', 'f32'].map((encoding) => [type, encoding]));

test.for(KINDS)('a %s WAV in %s suits strict readers, and sox reads it', async ([type, encoding], context) => {
  const folder = folderWith();
  const path = join(folder, 'a.wav');
  await run(source(type).pipe(fileSink({ path, encoding })));
  const bytes = readFileSync(path);
  expect([bytes.indexOf('fmt '), bytes.readUInt32LE(4) + 8]).toEqual([12, bytes.length]);
  expect((bytes.indexOf('data') + 8 - 44) % bytes.readUInt16LE(32)).toBe(0);
  expect(inspectRecording(path)).toMatchObject({ type, centerFrequency: 1e6, warnings: [] });
  judge(context, 'sox', [path, '-t', 'f32', join(folder, 'a.f32')]);
  expect([...readFloats(join(folder, 'a.f32'))]).toEqual([...quiet].map((value) => expect.closeTo(value, 1.8)));
});

test('a reader that knows auxi and otherwise steps 8 bytes at a time finds the samples', async () => {
  const path = join(folderWith(), 'a.wav');
  await run(source().pipe(fileSink({ path, encoding: 's16' })));
  const bytes = readFileSync(path);
  const idAt = (at) => bytes.toString('latin1', at, at + 4);
  let at = 36;
  while (at < bytes.length && idAt(at) !== 'data') at += idAt(at) === 'auxi' ? 8 + 164 : 8;
  expect(bytes.length - at - 8).toBe(4 * 101);
});

test("direwolf's atest decodes both packets from our copy of a recording", async (context) => {
  const original = dataPath(context, 'recordings/satellites/swiatowid-ax25.wav');
  const path = join(folderWith(), 'a.wav');
  await run(fileSource({ path: original }).pipe(fileSink({ path, centerFrequency: '435.5M' })));
  const { error, stdout } = spawnSync('atest', [path], { encoding: 'latin1' });
  context.skip(error?.code === 'ENOENT', 'atest is not installed');
  expect(stdout).toMatch(/\b2 packets decoded/);
});

test('a file makes room for a longer header', () => {
  const file = new OutputFile(join(folderWith(), 'a'));
  const bytes = Buffer.from(noise(1_100_000).buffer);
  file.create(true);
  file.append(bytes);
  file.shiftBy(36);
  file.close();
  expect(readFileSync(file.location).subarray(36).equals(bytes)).toBe(true);
});

/** A run that does `meanwhile` when its files are open. */
async function interrupted(path, meanwhile) {
  const { fromChunks } = await import('../../index.js');
  async function* chunks() {
    yield noise(10);
    await meanwhile();
    yield noise(10);
  }
  return run(fromChunks(chunks(), { sampleRate: 1 }).pipe(fileSink({ path })));
}

test('of two runs on one name, the one that was overtaken fails and leaves the whole pair of the other', async () => {
  const folder = folderWith();
  const path = join(folder, 'x.sigmf-data');
  await expect(interrupted(path, () => run(source().pipe(fileSink({ path }))))).rejects.toThrow(/deleted or replaced/);
  expect(inspectRecording(path)).toMatchObject({ samples: 101, sampleRate: 48_000 });
  expect(readdirSync(folder).sort()).toEqual(['x.sigmf-data', 'x.sigmf-meta']);
});

test('an output that is deleted during the run fails it, and is not listed', async () => {
  const path = join(folderWith(), 'x.cf32');
  const error = await interrupted(path, () => rmSync(path)).catch((error) => error);
  expect([error.message, error.hint]).toEqual([
    expect.stringMatching(/deleted/),
    expect.not.stringContaining('x.cf32'),
  ]);
});

test('a URL is no path', () => {
  expect(() => fileSink({ path: 'udp://127.0.0.1:7355', format: 'cf32' })).toThrow(/is a URL/);
});
