import { mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { fileSink, literalPath } from '../../blocks/io/file-sink.js';
import { fileSource } from '../../blocks/io/file-source.js';
import { applicationOf } from '../../core/rx/application.js';
import { collect, fromSamples, replayOf } from '../../core/rx/arrays.js';
import { run, signalOf } from '../../core/rx/signal.js';
import { Rational } from '../../core/stream/rational.js';
import { Samples } from '../../core/stream/samples.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { Scope } from '../../core/values/scope.js';
import { nodeHost } from '../../host/node/index.js';
import { BACKENDS } from '../support/backends.js';
import { bytesOf, ramp, scratchFolder } from './scratch.js';

const { at, list, read, write } = scratchFolder();
const sampleRate = 48_000;

const DEFINITIONS = {
  cf32: { Codes: Float32Array, type: 'complex' },
  cf64: { Codes: Float64Array, type: 'complex' },
  cs16: { Codes: Int16Array, type: 'complex', scale: 32768 },
  cs8: { Codes: Int8Array, type: 'complex', scale: 128 },
  cu8: { Codes: Uint8Array, type: 'complex', scale: 127.5, zero: 127.5 },
  f32: { Codes: Float32Array, type: 'real' },
  s16: { Codes: Int16Array, type: 'real', scale: 32768 },
};

function listener() {
  const warnings = [];
  return { warnings, warn: (message) => warnings.push(message) };
}

/** Channels −1 and 2, of five samples, a third of 25 kHz apart. */
function bundle(centres = [-1, 2].map((k) => Rational.of(25_000 * k, 3).plus(100e6))) {
  const channels = [-1, 2].map((index, i) => ({ index, frequency: Rational.of(centres[i]) }));
  const spec = new StreamSpec({ type: 'complex', rate: Rational.of(25_000, 3), channels, delay: Rational.of(0.25) });
  return signalOf(applicationOf(replayOf(spec, new Samples(ramp(20), spec.shape)), []));
}

describe.each(BACKENDS)('on %s', (backend) => {
  describe.each(Object.entries(DEFINITIONS))('%s', (format, { Codes, type, scale, zero = 0 }) => {
    const values = ramp(2006).map((value) => 0.99 * value);
    const codes = Codes.from(values, (value) => (scale ? Math.round(value * scale + zero) : value));

    test('is read as defined', async () => {
      const path = write(`x.${format}`, codes);
      const x = await collect(fileSource({ path, sampleRate, centerFrequency: '7.1M' }), { backend, chunk: 301 });
      expect([x.spec.type, x.spec.rate.toNumber(), x.spec.frequency.toNumber()]).toEqual([type, sampleRate, 7.1e6]);
      expect(x.data).toHaveLength(codes.length);
      const errors = Array.from(codes, (code, i) => Math.abs(x.data[i] - (code - zero) / (scale ?? 1)));
      expect(Math.max(...errors)).toBeLessThan(1e-7);
    });

    test('is written as defined', async () => {
      const sink = fromSamples(values, { sampleRate, type }).pipe(fileSink({ path: at('y.bin'), format }));
      await run(sink, { backend, chunk: 301 });
      const stored = new Codes(new Uint8Array(read('y.bin')).buffer);
      expect(stored).toHaveLength(values.length);
      const errors = Array.from(values, (value, i) => Math.abs(stored[i] - (value * (scale ?? 1) + zero)));
      expect(Math.max(...errors)).toBeLessThanOrEqual(scale ? 0.5 : 0);
    });
  });

  test('a copy of 10,007 samples is identical the moment the run returns', async () => {
    const path = write('x.cf32', ramp(2 * 10_007));
    const { files } = await run(fileSource({ path, sampleRate }).pipe(fileSink({ path: at('y.cf32') })), { backend });
    expect(read('y.cf32').equals(read('x.cf32'))).toBe(true);
    expect(files).toEqual([
      { path: at('y.cf32'), samples: 10_007, sampleRate, delay: 0, channel: 0, centerFrequency: 0 },
    ]);
    expect(list()).toEqual(['x.cf32', 'y.cf32']);
  });

  test('37,075 bytes are 4,634 samples and a warning of 3 leftover bytes', async () => {
    const { warnings, warn } = listener();
    const x = await collect(fileSource({ path: write('x.cf32', Buffer.alloc(37_075)), sampleRate }), { backend, warn });
    expect(x.length).toBe(4634);
    expect(warnings).toEqual([expect.stringContaining('3 leftover bytes')]);
  });

  test('all 256 codes of cu8 survive, and 1.5 clips to 255', async () => {
    const { warnings, warn } = listener();
    const path = write('x.cu8', Buffer.from([...Array(256).keys()]));
    await run(fileSource({ path, sampleRate }).pipe(fileSink({ path: at('y.cu8') })), { backend, warn });
    expect(read('y.cu8')).toEqual(read('x.cu8'));
    expect(warnings).toEqual([]);

    const loud = fromSamples([Float32Array.of(1, -1), Float32Array.of(1.5, -1.5)], { sampleRate });
    const { files } = await run(loud.pipe(fileSink({ path: at('{channel}.cu8') })), { backend, warn });
    expect([...read('1.cu8')]).toEqual([255, 0]);
    expect(files.map(({ clipped }) => clipped)).toEqual([0, 2]);
    expect(warnings).toEqual([expect.stringContaining(`clipped 2 values in ${at('1.cu8')};`)]);
  });

  test('channels are interleaved sample by sample, in any chunks', async () => {
    const sizes = [
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: 1, max: 5000 }),
      fc.integer({ min: 1, max: 6000 }),
    ];
    const holds = async (channels, length, chunk) => {
      const arrays = Array.from({ length: channels }, (_, c) => ramp(2 * length, c / 10));
      const frames = ramp(2 * length * channels).map(
        (_, i) => arrays[(i >> 1) % channels][2 * Math.floor(i / (2 * channels)) + (i % 2)],
      );
      await run(fromSamples(arrays, { sampleRate }).pipe(fileSink({ path: at('x.cf32') })), { backend, chunk });
      expect(read('x.cf32').equals(bytesOf(frames))).toBe(true);
      const x = await collect(fileSource({ path: at('x.cf32'), sampleRate, channels }), { backend, chunk });
      expect(bytesOf(x.data).equals(Buffer.concat(arrays.map(bytesOf)))).toBe(true);
    };
    await fc.assert(fc.asyncProperty(...sizes, holds), { seed: 1, numRuns: 15 });
  });

  test('the first value that is not finite is reported, once', async () => {
    const { warnings, warn } = listener();
    const path = write('x.cf32', ramp(6000).fill(Number.NaN, 2469));
    await collect(fileSource({ path, sampleRate }), { backend, warn, chunk: 500 });
    expect(warnings).toEqual([expect.stringContaining('first at sample 1,234')]);
  });
});

describe('file_source', () => {
  test('says what is missing', async () => {
    write('capture.cu8', Buffer.alloc(4));
    const refusal = (params) => expect(collect(fileSource(params))).rejects;
    await refusal({ path: at('capture.cu8') }).toMatchObject({
      hint: expect.stringMatching(/sample_rate.*--sample-rate/),
    });
    await refusal({ path: at('captrue.cu8') }).toMatchObject({
      parameter: ['path'],
      hint: 'Did you mean "capture.cu8"?',
    });
    await refusal({ path: write('x.bin', ''), sampleRate }).toThrow('does not tell its format');
    await refusal({ path: at(), sampleRate }).toThrow('it is a folder');
  });

  test('an empty file gives an empty output and a warning', async () => {
    const { warnings, warn } = listener();
    await run(fileSource({ path: write('x.cs8', ''), sampleRate }).pipe(fileSink({ path: at('y.cf32') })), { warn });
    expect(read('y.cf32')).toHaveLength(0);
    expect(warnings).toEqual([expect.stringContaining('holds no samples')]);
  });

  test('a file that shrinks during the run gives what it holds', async () => {
    const { warnings, warn } = listener();
    const path = write('x.cf32', ramp(200));
    const options = { warn, chunk: 10, observe: () => truncateSync(path, 404) };
    const { files } = await run(fileSource({ path, sampleRate }).pipe(fileSink({ path: at('y.cf32') })), options);
    expect(files[0].samples).toBe(50);
    expect(warnings).toEqual([expect.stringContaining('shrank by 396 bytes')]);
  });

  test('the example in docs/reference/formats.md converts a capture', async () => {
    const page = readFileSync(new URL('../../docs/reference/formats.md', import.meta.url), 'utf8');
    const { radio, save } = parse(/```yaml\n([^`]*)```/.exec(page)[1]).blocks;
    const source = fileSource({
      path: write(radio.path, Buffer.alloc(8)),
      sampleRate: radio.sample_rate,
      centerFrequency: radio.center_frequency,
    });
    await run(source.pipe(fileSink({ path: at(save.path) })));
    expect(list('out')).toEqual(['868625000.sigmf-data', '868625000.sigmf-meta']);
  });
});

describe('the path of file_sink', () => {
  test('{channel} and {frequency} give a file a channel, in new folders', async () => {
    const { files } = await run(bundle().pipe(fileSink({ path: at('a/{channel}/{frequency}.cf32') })));
    expect(files).toMatchObject([
      { path: at('a/-1/99991666.667.cf32'), channel: -1, samples: 5, delay: 0.25 },
      { path: at('a/2/100016666.667.cf32'), channel: 2, samples: 5 },
    ]);
    expect(read('a/2/100016666.667.cf32')).toEqual(bytesOf(ramp(10, 10)));
  });

  test("doubled braces, and those in the flowgraph's folder, stand for themselves", async () => {
    await run(bundle().pipe(fileSink({ path: `${literalPath(at('{channel}'))}/{{{channel}}}.cf32` })));
    expect(list('{channel}')).toEqual(['{-1}.cf32', '{2}.cf32']);
    const scope = new Scope({ directory: '{a}', host: nodeHost });
    expect(fileSink.declaration.params.path.read('{channel}.cf32', scope)).toBe('{{a}}/{channel}.cf32');
  });

  test.each([
    ['new/{chanel}.cf32', '"{chanel}" in the path is not a field'],
    ['new/{channel.cf32', '"{" in the path is not a field'],
    ['new/{frequency}.cf32', 'channels -1 and 2 would both be written to'],
    ['new/x.f32', 'f32 holds real samples, but the stream is complex'],
    ['new/x.bin', 'does not tell its format'],
    ['new/', 'it is a folder'],
    ['folder.cf32', 'it is a folder'],
  ])('%s is refused before anything is made', async (name, message) => {
    mkdirSync(at('folder.cf32'));
    await expect(run(bundle([0, 0]).pipe(fileSink({ path: at(name) })))).rejects.toThrow(message);
    expect(list()).toEqual(['folder.cf32']);
  });

  test('a real stream does not go into a complex format', async () => {
    const sink = fromSamples(ramp(4), { sampleRate, type: 'real' }).pipe(fileSink({ path: at('x.cu8') }));
    await expect(run(sink)).rejects.toMatchObject({
      hint: 'Write it as f32, f64, s32, s16, u16, s8, u8, wav or sigmf.',
    });
  });
});

describe('SigMF', () => {
  const meta = (stem) => JSON.parse(read(`${stem}.sigmf-meta`));
  const real = (rate = sampleRate) => fromSamples(ramp(6), { sampleRate: rate, type: 'real', centerFrequency: -5 });

  test.each([['x.sigmf-data'], ['x.sigmf-meta'], ['x', 'sigmf']])('%s names a pair', async (name, format) => {
    const { files } = await run(real().pipe(fileSink({ path: at(name), format })));
    expect(files[0].path).toBe(at('x.sigmf-data'));
    expect(read('x.sigmf-data')).toEqual(bytesOf(ramp(6)));
    expect(meta('x').global).toMatchObject({ 'core:datatype': 'rf32_le', 'core:sample_rate': sampleRate });
  });

  test('each channel has its rate and absolute centre', async () => {
    await run(bundle([868e6, 869e6]).pipe(fileSink({ path: at('out_{channel}.sigmf-data') })));
    expect(meta('out_2').global).toMatchObject({ 'core:datatype': 'cf32_le', 'core:sample_rate': 25_000 / 3 });
    expect(meta('out_2').captures).toEqual([{ 'core:sample_start': 0, 'core:frequency': 869e6 }]);
  });

  test('a rate that the schema forbids is refused', async () => {
    await expect(run(real(0.5).pipe(fileSink({ path: at('x.sigmf-data') })))).rejects.toThrow('rates from 1 S/s');
  });

  test('metadata is valid under the official schema', async ({ skip }) => {
    const data = process.env.PHASEBANK_DATA;
    skip(!data, 'the schema is found through PHASEBANK_DATA');
    const schema = JSON.parse(readFileSync(`${data}/recordings/formats/sigmf/sigmf-schema.json`, 'utf8'));
    const validate = new Ajv2020({ strict: false, unicodeRegExp: false, validateFormats: false }).compile(schema);
    await run([
      bundle().pipe(fileSink({ path: at('{channel}.sigmf-data') })),
      bundle().pipe(fileSink({ path: at('all.sigmf-data') })),
      real().pipe(fileSink({ path: at('real.sigmf-data') })),
    ]);
    for (const stem of ['-1', '2', 'all', 'real']) expect(validate(meta(stem)) || validate.errors).toBe(true);
    expect(meta('all').global['core:num_channels']).toBe(2);
  });
});
