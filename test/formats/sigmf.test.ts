import { mkdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { describeRecording, specOf, tagsOf } from '../../formats/read/recording.js';
import { containersFor } from '../../formats/write/containers.js';
import { nodeHost } from '../../host/node/index.js';
import { channelizer, collect, fileSink, fileSource, fir, mixer, Rational, run } from '../../index.js';
import { dataPath, judge } from '../support/command.js';
import { codes, readAll, sigmfMeta, valuesOfCodes } from './builders.js';
import { scratchFolder } from './scratch.js';

const { at, read, write } = scratchFolder();
const meta = (stem) => JSON.parse(read(`${stem}.sigmf-meta`));

function pair(data, ...metadata) {
  write('x.sigmf-data', data);
  return write('x.sigmf-meta', sigmfMeta(...metadata));
}

function archive(context, format = 'pax', folder = 'x') {
  judge(
    context,
    'tar',
    ['cf', 'x.sigmf', `--format=${format}`, `--transform=s,^,${folder}/,`, 'x.sigmf-meta', 'x.sigmf-data'],
    { cwd: at() },
  );
  return at('x.sigmf');
}

describe('reading', () => {
  const SETTERS = {
    f32: 'Float32',
    f64: 'Float64',
    i8: 'Int8',
    i16: 'Int16',
    i32: 'Int32',
    u8: 'Uint8',
    u16: 'Uint16',
    u32: 'Uint32',
  };
  const DATATYPES = Object.keys(SETTERS).flatMap((value) =>
    (value.endsWith('8') ? [''] : ['_le', '_be']).flatMap((order) => [`c${value}${order}`, `r${value}${order}`]),
  );

  test.for(DATATYPES)('0.5 − 0.25j as %s, by either file, the stem or an archive', async (datatype, context) => {
    const [, kind, bits] = /^.(.)(\d+)/.exec(datatype);
    const half = 2 ** (bits - 1);
    const codeOf = (v) => ({ f: v, i: v * half, u: Math.round((v + 1) * (half - 0.5)) })[kind];
    const view = new DataView(new ArrayBuffer(bits / 4));
    for (const [i, v] of [0.5, -0.25].entries())
      view[`set${SETTERS[kind + bits]}`]((i * bits) / 8, codeOf(v), datatype.endsWith('le'));
    for (const path of [pair(view, { 'core:datatype': datatype }), at('x.sigmf-data'), at('x'), archive(context)]) {
      const x = await readAll(path);
      expect(x.length).toBe(datatype[0] === 'c' ? 1 : 2);
      expect(Math.hypot(x.data[0] - 0.5, x.data[1] + 0.25)).toBeLessThanOrEqual(kind === 'u' ? 1 / half : 0);
    }
  });

  test.for(['pax', 'gnu', 'ustar'])('a %s archive with long names, whole and cut off', async (format, context) => {
    pair(codes(2000));
    const path = archive(context, format, 'long'.repeat(30));
    expect((await readAll(path)).data).toEqual(valuesOfCodes(2000));
    truncateSync(path, read('x.sigmf').indexOf(codes(2000)) + 400);
    expect(await readAll(path)).toMatchObject({
      data: valuesOfCodes(200),
      warnings: [expect.stringContaining('cut off')],
    });
  });

  test('channels are taken apart', async () => {
    const x = await readAll(pair(codes(8), { 'core:num_channels': 2 }));
    expect([...x.channel(1)].map((value) => value * 32768)).toEqual([2, 3, 6, 7]);
  });

  test('header and trailing bytes are left out', async () => {
    write(
      'x.dat',
      Buffer.concat([Buffer.from('abc'), codes(10), Buffer.from('defgh'), codes(6, 10), Buffer.from('z')]),
    );
    const captures = [
      { 'core:sample_start': 0, 'core:header_bytes': 3 },
      { 'core:sample_start': 5, 'core:header_bytes': 5 },
    ];
    write('x.sigmf-meta', sigmfMeta({ 'core:dataset': 'x.dat', 'core:trailing_bytes': 1 }, captures));
    for (const name of ['x.sigmf-meta', 'x.dat'])
      expect(await readAll(at(name))).toMatchObject({ data: valuesOfCodes(16), warnings: [] });
  });

  test.each(['../outside', '..\\outside', '..', 'link'])('the dataset %s is refused', async (name) => {
    mkdirSync(at('in'));
    symlinkSync(write('outside', codes(2)), at('in/link'));
    await expect(readAll(write('in/x.sigmf-meta', sigmfMeta({ 'core:dataset': name })))).rejects.toThrow(
      'core:dataset',
    );
  });

  test.each([
    [{ 'core:datatype': 'ci12_le' }, 'core:datatype'],
    [{ 'core:sample_rate': '2M' }, 'core:sample_rate'],
    [{ 'core:num_channels': 1e9 }, 'core:num_channels'],
    [{ 'core:trailing_bytes': 99 }, 'core:trailing_bytes'],
  ])('%o is refused by name', async (global, cause) => {
    await expect(readAll(pair(codes(2), global))).rejects.toThrow(cause);
  });
});

describe('tags', () => {
  const CAPTURES = [
    { 'core:sample_start': 0, 'core:frequency': 100e6, 'core:datetime': '2024-01-01T00:00:00.000Z' },
    { 'core:sample_start': 2400, 'core:frequency': 101e6, 'core:datetime': '2024-01-01T00:01:00Z' },
  ];
  const burst = (label, start, centre) => ({
    'core:sample_start': start,
    'core:sample_count': 600,
    'core:freq_lower_edge': centre - 500,
    'core:freq_upper_edge': centre + 500,
    'core:label': label,
  });
  const ANNOTATIONS = [
    burst('late', 3000, 101e6 - 12e3),
    burst('early', 600, 100e6 + 12e3),
    { 'core:sample_start': 1200, 'core:label': 'all' },
  ];
  const recording = () => pair(codes(9600), {}, CAPTURES, ANNOTATIONS);
  const split = (name, params = {}) =>
    run(
      fileSource({ path: recording(), ...params }).pipe(
        mixer({ frequency: [-12e3, 12e3] }),
        fir({ taps: [1], decimation: 6 }),
        fileSink({ path: at(name) }),
      ),
    );
  const placesIn = (stem) =>
    meta(stem).annotations.map((each) => [each['core:label'], each['core:sample_start'], each['core:sample_count']]);

  test('320 tags pass a rate change of 3/2 in chunks of 16, once each', async () => {
    const starts = Array.from({ length: 320 }, (_, i) => 25 * i);
    const path = pair(
      codes(16_000),
      {},
      [],
      starts.map((start) => ({ 'core:sample_start': start, 'core:sample_count': 1 })),
    );
    const y = fileSource({ path }).pipe(fir({ taps: [1, 1, 1], interpolation: 3, decimation: 2 }));
    const scaled = starts.map((start) => Math.floor(1.5 * start));
    expect((await collect(y, { chunk: 16 })).tags.map(({ sample }) => sample)).toEqual(scaled);
    await run(y.pipe(fileSink({ path: at('y.sigmf-data') })), { chunk: 16 });
    expect(meta('y').annotations.map((each) => each['core:sample_start'])).toEqual(scaled);
  });

  test('each channel follows a retuned capture, and has the annotations that touch it', async () => {
    await split('{channel}.sigmf-data');
    expect(meta('1').captures).toEqual([
      { ...CAPTURES[0], 'core:frequency': 100_012_000 },
      { ...CAPTURES[1], 'core:sample_start': 400, 'core:frequency': 101_012_000 },
    ]);
    expect(placesIn('0')).toEqual([
      ['all', 200, 200],
      ['late', 500, 100],
    ]);
    expect(placesIn('1')).toEqual([
      ['early', 100, 100],
      ['all', 200, 200],
    ]);
  });

  test('oversampled channels on a grid share out the annotations, and lose none', async () => {
    const annotations = [
      [4, 8],
      [2, 4],
      [17, 17.5],
      [3, 3],
    ].map(([lower, upper], i) => ({
      'core:sample_start': i,
      'core:label': `${lower}-${upper}`,
      'core:freq_lower_edge': 1e3 * lower,
      'core:freq_upper_edge': 1e3 * upper,
    }));
    const bank = channelizer({ paths: 8, decimation: 4, channels: [0, 1, 2], taps: [1] });
    await run(
      fileSource({ path: pair(codes(200), {}, [], annotations) }).pipe(
        bank,
        fileSink({ path: at('{channel}.sigmf-data') }),
      ),
    );
    const labels = ['0', '1', '2'].map((stem) => placesIn(stem).map(([label]) => label));
    expect(labels).toEqual([['2-4'], ['4-8', '2-4', '3-3'], ['17-17.5']]);
  });

  test('an archive holds what a pair does, for tar and for us', async (context) => {
    await Promise.all([split('y.sigmf-data'), split('y.sigmf')]);
    const [ours, paired] = [await readAll(at('y.sigmf')), await readAll(at('y.sigmf-meta'))];
    expect([ours.data, ours.tags, ours.warnings]).toEqual([paired.data, paired.tags, []]);
    judge(context, 'tar', ['xf', 'y.sigmf'], { cwd: at() });
    for (const name of ['y.sigmf-data', 'y.sigmf-meta']) expect(read(`y/${name}`)).toEqual(read(name));
  });

  test.each(['2024-01-02 03:04:05', '2024-01-02T05:04:05+0200', '2024-01-01t22:04:05-05'])(
    'the time %s is read as UTC',
    async (datetime) => {
      const { tags } = await readAll(pair(codes(8), {}, [{ 'core:datetime': datetime }]));
      expect(tags[0].value.datetime).toBe('2024-01-02T03:04:05Z');
    },
  );

  test("Python's NaN in a field does not spoil the metadata, nor change a text", async () => {
    const label = '"snr": NaN, so weak';
    const path = pair(codes(8), {}, [], [{ 'core:sample_start': 1, 'core:label': label, 'my:snr': 12345 }]);
    writeFileSync(path, String(readFileSync(path)).replace('12345', 'NaN'));
    expect((await readAll(path)).tags).toMatchObject([{ value: { label } }]);
  });

  test('an excerpt starts with the capture in force, and keeps what overlaps it', async () => {
    await split('{channel}.sigmf-data', { start: 3120, samples: 240 });
    expect(meta('0').captures).toEqual([
      { 'core:sample_start': 0, 'core:frequency': 100_988_000, 'core:datetime': '2024-01-01T00:01:00.015Z' },
    ]);
    expect(placesIn('0')).toEqual([['late', 0, 40]]);
  });

  test('the output is valid under the official schema', async (context) => {
    const schema = JSON.parse(readFileSync(dataPath(context, 'recordings/formats/sigmf/sigmf-schema.json'), 'utf8'));
    const validate = new Ajv2020({ strict: false, unicodeRegExp: false, validateFormats: false }).compile(schema);
    await Promise.all([split('{channel}.sigmf-data'), split('all.sigmf-data')]);
    for (const stem of ['0', '1', 'all']) expect(validate(meta(stem)) || validate.errors).toBe(true);
  });

  test("interleaved channels' centres and a fractional rate are read back exactly", async () => {
    await split('all.sigmf-data', { sampleRate: 50_000 });
    const { spec } = await readAll(at('all.sigmf-meta'));
    expect(spec.rate).toEqual(Rational.of(25_000, 3));
    expect(spec.channels.map(({ frequency }) => frequency.toNumber())).toEqual([99_988_000, 100_012_000]);
  });

  test.each(['y.sigmf-data', 'y.wav'])('excerpts merge into the very bytes of %s', async (name) => {
    const path = recording();
    const shifted = (params, to) =>
      run(
        fileSource({ path, ...params }).pipe(mixer({ frequency: 1234, direction: 'down' }), fileSink({ path: at(to) })),
      );
    await shifted({}, name);
    await shifted({ samples: 1001 }, 'a.cf32');
    await shifted({ start: 1001 }, 'b.cf32');
    const described = describeRecording(nodeHost, path);
    const spec = specOf(described).regrouped([{ index: 0, frequency: Rational.of(100_001_234) }]);
    const [container] = containersFor(nodeHost, at(name), spec);
    const contents = { samples: 4800, tags: tagsOf(described) };
    const merged = Buffer.concat([container.header?.(contents) ?? Buffer.alloc(0), read('a.cf32'), read('b.cf32')]);
    expect(merged.equals(read(name))).toBe(true);
    if (container.metadata)
      expect(new TextDecoder().decode(container.metadata(contents))).toBe(String(read('y.sigmf-meta')));
  });

  test('without overwrite, either file of an earlier pair stops the run', async () => {
    write('y.sigmf-meta', 'earlier');
    const sink = fileSource({ path: recording() }).pipe(fileSink({ path: at('y.sigmf-data'), overwrite: false }));
    await expect(run(sink)).rejects.toMatchObject({ hint: expect.stringContaining('--force') });
    expect(String(read('y.sigmf-meta'))).toBe('earlier');
  });
});
