import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { inspectRecording } from '../../api/info.js';
import { fileSink, fileSource, memoryHost, run } from '../../index.js';
import { dataPath, judge, phasebank } from '../support/command.js';
import { auxi, chunk, codes, fmt, numbers, readAll, riff, sigmfMeta, valuesOfCodes } from './builders.js';
import { scratchFolder } from './scratch.js';

const { at, read, write } = scratchFolder();
const python = (context, program) => judge(context, '/usr/bin/python3', ['-c', program], { cwd: at() });
const wav = (count, first = 0, rate = 48_000) => riff([fmt({ rate }), chunk('data', codes(count, first))]);

test('each recorder gives its tone, rate and centre with no option', async (context) => {
  const folder = dataPath(context, 'recordings/recorders');
  for (const [name, answer] of Object.entries(JSON.parse(readFileSync(`${folder}/answers.json`, 'utf8')))) {
    const x = await readAll(`${folder}/${name}`);
    expect([x.rate, x.centre, x.length, x.warnings], name).toEqual([
      answer.sample_rate,
      answer.center_frequency,
      2048,
      [],
    ]);
    const errors = x.data.map((value, i) =>
      Math.abs(value - 0.5 * (i % 2 ? Math.sin : Math.cos)((Math.PI * (i >> 1)) / 4)),
    );
    expect(Math.max(...errors), name).toBeLessThan(0.005);
  }
});

test("a KiwiSDR's stale first time is left out", (context) => {
  const path = dataPath(context, 'recordings/am/20171127T104156Z_77500_DF0KL_iq.wav');
  expect(inspectRecording(path).datetime).toMatch(/^2017-11-27T10:41:56/);
});

test("SDR++'s stereo audio is two real channels", async () => {
  const x = await readAll(write('audio_145000000Hz_10-38-27_09-08-2023.wav', wav(8)));
  expect([x.spec.type, x.channels]).toEqual(['real', 2]);
});

test('info shows both when the name and the header disagree', () => {
  const path = write('a_433M_250k.cu8', riff([fmt(), auxi(7e6), chunk('data', codes(8))]));
  expect(inspectRecording(path).inName).toEqual({ format: 'cu8', sampleRate: 250e3, centerFrequency: 433e6 });
});

test("GNU Radio's file_meta_sink is read, with attached and detached headers", async (context) => {
  python(
    context,
    `
from gnuradio import gr, blocks
import pmt
for name, detached in ('attached.cf32', False), ('detached.cf32', True):
    tag = lambda at, key, value: gr.tag_utils.python_to_tag((at, pmt.intern(key), value, pmt.PMT_F))
    time = pmt.make_tuple(pmt.from_uint64(1700000000), pmt.from_double(0.25))
    tags = [tag(0, 'rx_time', time), tag(0, 'rx_freq', pmt.from_double(1e8)), tag(700, 'rx_freq', pmt.from_double(2e8))]
    source = blocks.vector_source_c([complex(2 * n, 2 * n + 1) / 32768 for n in range(1000)], False, 1, tags)
    sink = blocks.file_meta_sink(8, name, 48000, 1, blocks.GR_FILE_FLOAT, True, 300, pmt.make_dict(), detached)
    top = gr.top_block()
    top.connect(source, sink)
    top.run()
    sink.close()`,
  );
  for (const [name, format] of [
    ['attached.cf32'],
    ['attached.cf32', 'cf32'],
    ['detached.cf32'],
    ['detached.cf32.hdr'],
  ]) {
    const x = await readAll(at(name), { format });
    expect([x.data, x.rate, x.centre, x.warnings], name).toEqual([valuesOfCodes(2000), 48_000, 1e8, []]);
    expect(x.tags.map(({ sample, value }) => [sample, value.retune])).toEqual([
      [0, 0],
      [700, 1e8],
    ]);
    expect(x.tags[0].value.datetime).toBe('2023-11-14T22:13:20.25Z');
  }
});

test('numpy and we read what the other writes, but no pickle', async (context) => {
  await run(fileSource({ path: write('x.wav', wav(200)) }).pipe(fileSink({ path: at('ours.npy') })));
  python(
    context,
    `
import numpy as np
pairs = np.arange(200, dtype='i2').reshape(100, 2)
x = (pairs[:, 0] + 1j * pairs[:, 1]) / 32768
assert (np.load('ours.npy') == x).all()
arrays = [x.astype('>c8'), x, x[None, :], pairs, np.asfortranarray(pairs), pairs.T.copy(), pairs.astype('>i2'),
          pairs.view([('re', 'i2'), ('im', 'i2')]).ravel()]
for i, a in enumerate(arrays): np.lib.format.write_array(open(f'{i}.npy', 'wb'), a, (1 + i % 3, 0))
np.save('pickle.npy', np.array([{}]))`,
  );
  for (let i = 0; i < 8; i++) {
    const x = await readAll(at(`${i}.npy`), { sampleRate: 1 });
    expect([x.data, x.spec.type, x.warnings], `${i}`).toEqual([valuesOfCodes(200), 'complex', []]);
  }
  expect(() => inspectRecording(at('pickle.npy'))).toThrow(/pickled/);
  expect(inspectRecording(at('1.npy'), { format: 'cf32' }).warnings).toEqual([expect.stringMatching(/holds cf64_le/)]);
});

describe.for(['gzip', 'zstd'])('%s', (program) => {
  const end = program === 'gzip' ? 'gz' : 'zst';
  const packed = (context, bytes) => {
    judge(context, program, ['-f', write('plain', bytes)]);
    return read(`plain.${end}`);
  };
  const long = codes(300_006);

  test('every member is read, whatever the name and the format say', async (context) => {
    const path = write('x.bin', Buffer.concat([long, codes(2), long].map((part) => packed(context, part))));
    const x = await readAll(path, { format: 'cs16', sampleRate: 1 });
    const plain = await readAll(write('x.cs16', Buffer.concat([long, codes(2), long])), { sampleRate: 1 });
    expect([Buffer.from(x.data.buffer).equals(Buffer.from(plain.data.buffer)), x.warnings]).toEqual([true, []]);
  });

  test('a WAV file and the data of a SigMF pair are unpacked', async (context) => {
    write('x.sigmf-meta', sigmfMeta());
    for (const [name, bytes] of [
      ['y.wav', wav(64)],
      ['x.sigmf-data', codes(64)],
    ]) {
      expect((await readAll(write(`${name}.${end}`, packed(context, bytes)))).data).toEqual(valuesOfCodes(64));
    }
  });

  test('a cut or a wrong checksum gives the samples with a warning', (context) => {
    const bytes = packed(context, long);
    const warningsOf = (content) => inspectRecording(write(`x.cs16.${end}`, content)).warnings[0];
    expect(warningsOf(bytes.subarray(0, -9))).toMatch(/cut off/);
    bytes[bytes.length - 1] ^= 1;
    expect(warningsOf(bytes)).toMatch(/incorrect \w+ check/);
  });
});

test("SatDump's ZIQ is read, plain and compressed", async (context) => {
  judge(context, 'zstd', [write('plain', codes(64))]);
  for (const [flag, body] of [
    [0, codes(64)],
    [1, read('plain.zst')],
  ]) {
    const head = numbers([1, flag], [1, 16], [8, 6e6], [8, 2]);
    const x = await readAll(write('x.ziq', Buffer.concat([Buffer.from('ZIQ_'), head, Buffer.from('{}'), body])));
    expect([x.data, x.rate, x.warnings]).toEqual([valuesOfCodes(64), 6e6, []]);
  }
});

test('a compressed file is read in memory', async () => {
  const host = memoryHost({ 'x.wav.gz': gzipSync(wav(8)) });
  expect((await readAll('x.wav.gz', {}, { host })).data).toEqual(valuesOfCodes(8));
});

test('WAV files that were joined end to end are one recording, if they match', async () => {
  const x = await readAll(write('x.wav', Buffer.concat([wav(8), wav(8, 8)])));
  expect([x.data, x.warnings]).toEqual([valuesOfCodes(16), []]);
  expect(() => inspectRecording(write('x.wav', Buffer.concat([wav(8), wav(8, 8, 8000)])))).toThrow(/followed by/);
});

test.each([
  ['WAV files in a row', Buffer.concat([wav(8), wav(8, 8)]), []],
  ['compressed WAV files', Buffer.concat([gzipSync(wav(8)), gzipSync(wav(8, 8))]), []],
  ['compressed raw samples', gzipSync(codes(16)), ['--format', 'cs16', '--sample-rate', '1k']],
])('a pipe may hold %s', (_name, input, options) => {
  const blocks = `blocks: { save: { type: file_sink, path: y.cs16 } }`;
  const flowgraph = write('copy.yaml', `version: 1\ninputs: [in]\n${blocks}\nconnections: [in -> save]\n`);
  expect(phasebank(['run', flowgraph, '--input', '-', ...options], { input, cwd: at() }).status).toBe(0);
  expect(read('y.cs16')).toEqual(codes(16));
});

test('several files are one recording, in the order given, if they match', async () => {
  const parts = [write('b.wav', wav(8)), write('a.wav.gz', gzipSync(wav(6, 8))), write('c.wav', wav(2, 14))];
  expect((await readAll(parts)).data).toEqual(valuesOfCodes(16));
  expect((await readAll(parts, { start: 5 })).data).toEqual(valuesOfCodes(6, 10));
  expect(phasebank(['info', ...parts, '--json']).json.samples).toBe(8);
  expect(() => inspectRecording([...parts, write('d.wav', wav(8, 0, 8000))])).toThrow(/d.wav has a rate of 8 kS/);
});
