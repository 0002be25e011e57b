import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, linkSync, lstatSync, mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mixer } from '../../blocks/filters/mixer.js';
import { fileSink } from '../../blocks/io/file-sink.js';
import { fileSource } from '../../blocks/io/file-source.js';
import { fromSamples } from '../../core/rx/arrays.js';
import { run } from '../../core/rx/signal.js';
import { bytesOf, ramp, scratchFolder } from '../formats/scratch.js';
import { MAIN } from '../support/command.js';

const { at, list, read, write } = scratchFolder();
const sampleRate = 1000;
const values = ramp(2000);
const source = () => fromSamples(values, { sampleRate });
const sinkTo = (name) => source().pipe(fileSink({ path: at(name) }));
const firstSamples = (count) => bytesOf(values.subarray(0, 2 * count));

/** Options under which `action` happens as the third chunk of 100 samples sets out. */
const midway = (action) => ({ chunk: 100, observe: (_edge, { start }) => start === 200 && action() });

function interrupted(sink) {
  const controller = new AbortController();
  return run(sink, { signal: controller.signal, ...midway(() => controller.abort()) });
}

describe('an interrupted run', () => {
  test('flushes and closes its files', async () => {
    const outcome = await interrupted(sinkTo('y.cf32'));
    expect(outcome).toMatchObject({ status: 'interrupted', files: [{ path: at('y.cf32'), samples: 300 }] });
    expect(read('y.cf32')).toEqual(firstSamples(300));
    expect(list()).toEqual(['y.cf32']);
  });

  test('replaces nothing, not even an earlier partial file', async () => {
    write('y.cf32', 'earlier');
    await interrupted(sinkTo('y.cf32'));
    const { files } = await interrupted(sinkTo('y.cf32'));
    expect(files[0].path).toBe(at('y.partial-2.cf32'));
    expect(list()).toEqual(['y.cf32', 'y.partial-2.cf32', 'y.partial.cf32']);
    expect(String(read('y.cf32'))).toBe('earlier');
    expect(read('y.partial.cf32')).toEqual(firstSamples(300));
  });

  test('keeps a SigMF pair together', async () => {
    write('y.sigmf-meta', 'earlier');
    await interrupted(sinkTo('y.sigmf-data'));
    expect(list()).toEqual(['y.partial.sigmf-data', 'y.partial.sigmf-meta', 'y.sigmf-meta']);
  });

  test('leaves nothing if it wrote nothing', async () => {
    const { files } = await run([sinkTo('a/b/x.cf32'), sinkTo('a/b/y.sigmf-data')], { signal: AbortSignal.abort() });
    expect([files, list()]).toEqual([[], []]);
  });
});

describe('a complete run', () => {
  test('replaces an earlier file only at its end, and keeps it private', async () => {
    chmodSync(write('y.cf32', 'earlier'), 0o600);
    let during = '';
    await run(
      sinkTo('y.cf32'),
      midway(() => (during += read('y.cf32'))),
    );
    expect(during).toBe('earlier');
    expect(read('y.cf32')).toEqual(firstSamples(1000));
    expect(statSync(at('y.cf32')).mode & 0o777).toBe(0o600);
  });

  test.each([true, false])('writes through a link and keeps it (target exists: %s)', async (exists) => {
    if (exists) write('target', 'earlier');
    symlinkSync('target', at('link.cf32'));
    const { files } = await run(sinkTo('link.cf32'));
    expect(files[0].path).toBe(at('link.cf32'));
    expect(lstatSync(at('link.cf32')).isSymbolicLink()).toBe(true);
    expect(read('target')).toEqual(firstSamples(1000));
  });

  test('writes into a named pipe and leaves it in place', async () => {
    execFileSync('mkfifo', [at('pipe')]);
    const reader = spawn('sh', ['-c', 'cat pipe > copy'], { cwd: at() });
    await Promise.all([once(reader, 'exit'), run(sinkTo('pipe'))]);
    expect(read('copy')).toEqual(firstSamples(1000));
    expect(statSync(at('pipe')).isFIFO()).toBe(true);
  });

  test('reads a named pipe to its end', async () => {
    execFileSync('mkfifo', [at('pipe.cf32')]);
    write('x', ramp(100_000));
    const writer = spawn('sh', ['-c', 'cat x > pipe.cf32'], { cwd: at() });
    const copy = fileSource({ path: at('pipe.cf32'), sampleRate }).pipe(fileSink({ path: at('y.cf32') }));
    await Promise.all([once(writer, 'exit'), run(copy)]);
    expect(read('y.cf32').equals(read('x'))).toBe(true);
  });
});

test.each([
  [3, 200],
  [250, 500],
])('the samples of a slow source reach each of %i files after %i ms', async (files, milliseconds) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const sizes = () => new Set(list().map((name) => statSync(at(name)).size));
  const seen = [];
  const stall = () => {
    vi.advanceTimersByTime(milliseconds / 2 - 1);
    seen.push(sizes());
    vi.advanceTimersByTime(milliseconds / 2 + 1);
    seen.push(sizes());
  };
  const sink = source().pipe(mixer({ frequency: Array(files).fill(0) }), fileSink({ path: at('{channel}.cf32') }));
  const observe = (_edge, { start, channels }) => start === 200 && channels === 1 && stall();
  await run(sink, { chunk: 100, observe });
  expect(seen).toEqual([new Set([0]), new Set([8 * 200])]);
});

describe('a failed run', () => {
  test.each(['x.cf32', 'new/../x.cf32', 'soft.cf32', 'hard.cf32'])('refuses to write its input as %s', async (name) => {
    const path = write('x.cf32', values);
    symlinkSync(path, at('soft.cf32'));
    linkSync(path, at('hard.cf32'));
    const sink = fileSource({ path, sampleRate }).pipe(fileSink({ path: `${at()}/${name}` }));
    await expect(run(sink)).rejects.toThrow('is also an input');
    expect(read('x.cf32')).toEqual(firstSamples(1000));
  });

  test('refuses two sinks with one file', async () => {
    await expect(run([sinkTo('y.sigmf-data'), sinkTo('y.sigmf-meta')])).rejects.toThrow('is also written by');
  });

  test('leaves no litter when a file cannot be made', async () => {
    write('1', 'a file where a folder is needed');
    const each = fromSamples([values, values], { sampleRate }).pipe(fileSink({ path: at('{channel}/y.cf32') }));
    await expect(run([sinkTo('new/x.cf32'), each])).rejects.toThrow('a part of its path is a file');
    expect(list()).toEqual(['1']);
  });

  test('keeps every file when one cannot take its name', async () => {
    const each = fromSamples([values, values], { sampleRate }).pipe(fileSink({ path: at('{channel}.cf32') }));
    write('0.cf32', 'earlier');
    const error = await run(
      each,
      midway(() => {
        rmSync(at('0.cf32'), { recursive: true });
        mkdirSync(at('0.cf32'));
      }),
    ).catch((thrown) => thrown);
    const [, draft] = list();
    expect(error.message).toContain('it is a folder');
    expect(error.hint).toContain(`${at(draft)} (1,000 samples) and ${at('1.cf32')} (1,000 samples)`);
    expect([read(draft), read('1.cf32')]).toEqual([firstSamples(1000), firstSamples(1000)]);
  });

  test('on a full device spares the earlier output of another sink', async ({ skip }) => {
    skip(!existsSync('/dev/full'), 'this system has no /dev/full');
    write('y.cf32', 'earlier');
    const x = source();
    const sinks = [x.pipe(fileSink({ path: at('y.cf32') })), x.pipe(fileSink({ path: '/dev/full' }))];
    await expect(run(sinks)).rejects.toMatchObject({
      message: expect.stringContaining('cannot write /dev/full: the disk is full'),
      hint: expect.stringContaining('y.partial.cf32 (1,000 samples)'),
    });
    expect(String(read('y.cf32'))).toBe('earlier');
    expect(statSync('/dev/full').isCharacterDevice()).toBe(true);
  });
});

describe('under a limit of the system', () => {
  /** Copies x.cf32 in a process of its own. Gives the error, if there is one. */
  function copyUnder(limit, channels, path) {
    const contents = `
      import { fileSink } from '../../blocks/io/file-sink.js';
      import { fileSource } from '../../blocks/io/file-source.js';
      import { describeError } from '../../core/errors.js';
      import { run } from '../../core/rx/signal.js';
      import { nodeHost as host } from '../../host/node/index.js';
      const source = fileSource({ path: 'x.cf32', sampleRate: 1000, channels: ${channels} });
      run(source.pipe(fileSink({ path: '${path}' })), { host }).catch((error) => console.log(describeError(error)));`;
    const stdin = { contents, resolveDir: new URL('.', import.meta.url).pathname };
    const define = { 'import.meta.url': JSON.stringify(import.meta.url) };
    buildSync({ stdin, bundle: true, platform: 'node', define, outfile: at('copy.cjs') });
    const script = `ulimit ${limit} && exec "$0" copy.cjs`;
    return execFileSync('bash', ['-c', script, process.execPath], { cwd: at(), encoding: 'utf8' });
  }

  // The short file fails only when its buffer is flushed at the end.
  test.each([100, 100_000])('a write of %i samples that fails is cut to whole samples', (length) => {
    write('x.cf32', ramp(6 * length));
    write('y.cf32', 'earlier');
    expect(copyUnder('-f 1', 3, 'y.cf32')).toMatch(
      /cannot write y.cf32: .*largest size.*y.partial.cf32 \(42 samples\)/s,
    );
    expect(read('y.partial.cf32')).toEqual(bytesOf(ramp(6 * 42)));
    expect(String(read('y.cf32'))).toBe('earlier');
  });

  test.each([
    [2000, 1024, 20],
    [100, 64, 9000],
  ])('%i channels are written with %i descriptors', (channels, descriptors, length) => {
    const frames = ramp(2 * channels * length);
    write('x.cf32', frames);
    expect(copyUnder(`-n ${descriptors}`, channels, 'out/{channel}.sigmf-data')).toBe('');
    expect(list('out')).toHaveLength(2 * channels);
    for (const c of [0, channels / 2, channels - 1]) {
      const expected = frames.filter((_, i) => (i >> 1) % channels === c);
      expect(read(`out/${c}.sigmf-data`).equals(bytesOf(expected))).toBe(true);
    }
  });
});

test('a run in a limited address space falls back to the reference backend', ({ skip }) => {
  skip(process.platform !== 'linux', 'ulimit -v limits the address space only on Linux');
  const limited = (...words) =>
    spawnSync('sh', ['-c', 'ulimit -v 8000000 && exec "$@"', 'sh', process.execPath, MAIN, ...words], {
      encoding: 'utf8',
    });
  const words = ['run', 'receivers/polyphase.yaml', '--set', 'symbols=50', '--json'];
  expect(JSON.parse(limited(...words).stdout)).toMatchObject({ ok: true, backend: 'reference' });
  expect(limited(...words, '--backend', 'simd')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('address space'),
  });
});
