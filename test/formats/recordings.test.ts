import { readFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { PhasebankError } from '../../core/errors.js';
import { describeRecording } from '../../formats/read/recording.js';
import { nodeHost } from '../../host/node/index.js';
import { fileSink, fileSource, nullSink, run } from '../../index.js';
import { dataPath, judge, phasebank } from '../support/command.js';
import { uniform } from '../support/processor-jig.js';
import { auxi, chunk, codes, ds64, fmt, kiwi, numbers, readAll, riff, sigmfMeta } from './builders.js';
import { scratchFolder } from './scratch.js';

const { at, read, write } = scratchFolder();

test('every file that other programs wrote is read, or refused, as its README says', async (context) => {
  const folder = dataPath(context, 'recordings/formats');
  const readme = readFileSync(`${folder}/README.md`, 'utf8').split('\n');
  for (const [name, answer] of Object.entries(JSON.parse(readFileSync(`${folder}/answers.json`, 'utf8')))) {
    const path = `${folder}/${name}`;
    if (answer.refused) {
      expect(() => describeRecording(nodeHost, path), name).toThrow(PhasebankError);
      continue;
    }
    const { sampleRate, centerFrequency } = describeRecording(nodeHost, path);
    expect(
      [sampleRate, centerFrequency].map((fact) => fact?.value.toNumber() ?? null),
      name,
    ).toEqual([answer.sample_rate, answer.center_frequency ?? null]);
    const x = await readAll(path, { sampleRate: 1 });
    const row = readme.find((line) => line.startsWith(`| \`${name}`));
    expect([x.length, x.spec.type === 'real', x.warnings.length > 0], name).toEqual([
      answer.samples,
      row.includes('a real stream'),
      row.includes('with a warning'),
    ]);
    for (const [i, value] of (answer.first ?? []).entries()) expect(x.data[i], name).toBeCloseTo(value, 6);
    for (const [i, value] of (/last \((.*), (.*)\)/.exec(row)?.slice(1) ?? []).entries())
      expect(x.data.at(i - 2), name).toBeCloseTo(Number(value), 6);
  }
});

test.each([
  ['g007_868.3M_1024k.cu8', 'cu8', 868.3e6, 1.024e6],
  ['a_433920kHz_2.4Msps.cs16', 'cs16', 433.92e6, 2.4e6],
  ['gqrx_20240327_110612_100900000_1800000_fc.raw', 'cf32', 100.9e6, 1.8e6],
  ['HackRF-20250411_183354-433_92MHz-2MSps-1_5MHz.complex16s', 'cs8', 433.92e6, 2e6],
  ['RTL-SDR-868MHz-250KSps-250KHz.complex16u', 'cu8', 868e6, 250e3],
  ['x-f4.339200e+08-s2.000000e+06-t20240101120000.cfile', 'cf32', 433.92e6, 2e6],
  ['SDRSharp_20170821_180000Z_7086000Hz_IQ.wav', 'wav', 7.086e6, 48e3],
  ['HDSDR_20140419_185856Z_8500kHz_RF.wav', 'wav', 8.5e6, 48e3],
  ['baseband_137100000Hz_10-38-27_09-08-2023.wav', 'wav', 137.1e6, 48e3],
  ['15-29-07_92783258Hz.wav', 'wav', 92_783_258, 48e3],
  ['cu8_433.92m_250K.bin', 'cu8', 433.92e6, 250e3],
  ['from_cu8_1e6sps.ci16', 'cs16', undefined, 1e6],
  ['tone_1050kHz.wav', 'wav', undefined, 48e3],
  ['rtlsdr_868.625M_2M4.cu8', 'cu8', 868.625e6, 2.4e6],
  ['samples_1M6.cu8', 'cu8', undefined, 1.6e6],
  ['ft8_7M074.cs32', 'cs32', undefined, undefined],
  ['sigdigger_250000_433920000_float32_iq.raw', 'cf32', 433.92e6, 250e3],
  ['2023-08-05_18-02-45-120_6000000SPS_137100000Hz.u8', 'cu8', 137.1e6, 6e6],
  ['if_10M_48k.u8', 'u8', 10e6, 48e3],
  ['x.uc8', 'cu8', undefined, undefined],
  ['channel_-250000.5Hz_62500sps.cs16', 'cs16', -250_000.5, 62_500],
  ['channel_-250000Hz.wav', 'wav', -250e3, 48e3],
  ['channel_5800000000Hz.wav', 'wav', 5.8e9, 48e3],
  ['capture-433.92M-250k.cu8', 'cu8', 433.92e6, 250e3],
  ['shifted_-250k.cu8', 'cu8', undefined, undefined],
  ['20m_250k_to_50k.cf32', 'cf32', undefined, undefined],
])('%s is %s at %s Hz and %s S/s', (name, ...expected) => {
  const bytes = name.endsWith('.wav') ? riff([fmt(), chunk('data', codes(8))]) : codes(8);
  const { format, centerFrequency, sampleRate } = describeRecording(nodeHost, write(name, bytes));
  expect([format.value, centerFrequency?.value.toNumber(), sampleRate?.value.toNumber()]).toEqual(expected);
});

test('info shows that options override the name, and what nothing states', () => {
  const path = write('g007_868.3M_1024k.cu8', codes(8));
  expect(phasebank(['info', path, '--json', '--format', 'cs16', '--sample-rate', '2M']).json).toMatchObject({
    format: 'cs16',
    sample_rate: 2e6,
    center_frequency: 868.3e6,
    samples: 4,
    from: { format: 'option', sample_rate: 'option', center_frequency: 'name' },
  });
  expect(phasebank(['info', write('x.cu8', codes(8)), '--json']).json).toMatchObject({
    sample_rate: null,
    center_frequency: null,
  });
  expect(phasebank(['info', path]).stdout).toMatch(/centre +868.3 MHz +file name/);
});

test('a file over 4 GiB is read to its end', { timeout: 120_000 }, async () => {
  const path = write('x.cf32', '');
  truncateSync(path, 2 ** 32 + 8000);
  const { profile } = await run(fileSource({ path, sampleRate: 1e6 }).pipe(nullSink()));
  expect(profile[0].samples).toBe(2 ** 29 + 1000);
});

const METADATA = sigmfMeta(
  { 'core:num_channels': 2, 'core:offset': 1, 'core:trailing_bytes': 4, 'core:dataset': 'x.sigmf-data' },
  [1, 5].map((n) => ({
    'core:sample_start': n,
    'core:frequency': 1e8 * n,
    'core:header_bytes': 2,
    'core:datetime': '2024-01-01T00:00:00.5Z',
  })),
  [
    {
      'core:sample_start': 2,
      'core:sample_count': 3,
      'core:freq_lower_edge': 1,
      'core:freq_upper_edge': 2e8,
      'core:label': 'a',
    },
  ],
);
const ODD_VALUES = [
  'null',
  '-1',
  '0',
  '0.5',
  '1e-320',
  '1e11',
  '1e999',
  '9007199254740991',
  '""',
  '[]',
  '{}',
  '[null]',
  'true',
];

function mutated(bytes, seed) {
  const [kind, ...draws] = Array.from(uniform(10, seed), (value) => Math.abs(value * 997) % 1);
  const pick = (count) => Math.floor(draws.pop() * count);
  if (kind < 0.2) return bytes.subarray(0, pick(bytes.length));
  const values = [...bytes.toString('latin1').matchAll(/(?<=":)(?:"[^"]*"|[\d.]+)/g)];
  if (kind < 0.8 && bytes[0] === 0x7b) {
    const { index, 0: text } = values[pick(values.length)];
    return Buffer.concat([
      bytes.subarray(0, index),
      Buffer.from(ODD_VALUES[pick(ODD_VALUES.length)]),
      bytes.subarray(index + text.length),
    ]);
  }
  const copy = Buffer.from(bytes);
  for (let i = 0; i < 2; i++) {
    const from = pick(copy.length);
    copy.fill([0, 255, 127, pick(256)][pick(4)], from, Math.min(copy.length, from + 1 + pick(4)));
  }
  return copy;
}

const SPECIMENS = {
  'x.wav': () => riff([fmt(), chunk('LIST', 'odd'), auxi(7e6), chunk('data', codes(16))]),
  'x.rf64': () => riff([ds64(32), fmt({ tag: 3, bits: 32 }), chunk('data', codes(16), 0xffffffff)], { id: 'RF64' }),
  '20250825T063002Z_1_iq.wav': () => riff([fmt(), ...[1, 2, 3].flatMap((n) => [kiwi(n), chunk('data', codes(4))])]),
  'x.wav.gz': () => gzipSync(riff([fmt(), chunk('data', codes(64))])),
  'x_1k.cs16.zst'(context) {
    judge(context, 'zstd', [write('plain', Buffer.concat([codes(64), codes(64)]))]);
    return read('plain.zst');
  },
  'x_1k.npy': () =>
    Buffer.concat([
      Buffer.from("\x93NUMPY\x01\0\x3a\0{'descr': '<i2', 'fortran_order': True, 'shape': (8, 2), }", 'latin1'),
      codes(16),
    ]),
  'x.sdriq': () => Buffer.concat([numbers([4, 48e3], [8, 1e8], [8, 1.7e12], [4, 24], [8, 0]), codes(8)]),
  'x.ziq': () => Buffer.concat([Buffer.from('ZIQ_'), numbers([1, 0], [1, 16], [8, 6e6], [8, 0]), codes(8)]),
  'x.dat'(context) {
    const program = `
from gnuradio import gr, blocks
top, sink = gr.top_block(), blocks.file_meta_sink(8, 'x.dat', 48000, 1, blocks.GR_FILE_FLOAT, True, 4)
top.connect(blocks.vector_source_c([0.5] * 10), sink)
top.run()
sink.close()`;
    judge(context, '/usr/bin/python3', ['-c', program], { cwd: at() });
    return read('x.dat');
  },
  'x.sigmf-meta': () => Buffer.from(METADATA),
  'x.sigmf'(context) {
    write('x.sigmf-meta', METADATA);
    judge(context, 'tar', ['cf', 'x.sigmf', '--format=pax', '-b1', 'x.sigmf-meta', 'x.sigmf-data'], { cwd: at() });
    return read('x.sigmf');
  },
};

test.for(Object.keys(SPECIMENS))(
  '%s, mutated and cut, is read or refused in plain words',
  { timeout: 60_000 },
  async (name, context) => {
    write('x.sigmf-data', codes(64));
    const specimen = SPECIMENS[name](context);
    const outcomes = new Set();
    for (let seed = 1; seed <= 250; seed++) {
      const source = fileSource({ path: write(name, mutated(specimen, seed)) });
      const error = await run(source.pipe(fileSink({ path: at('y.sigmf-data') })), { warn() {} }).then(
        () => undefined,
        (thrown) => thrown,
      );
      outcomes.add(error ? 'refused' : 'read');
      // A fault of the parser's own would be wrapped, with itself as the cause.
      for (let cause = error; cause; cause = cause.cause)
        expect(cause, `seed ${seed}: ${error.message}`).toBeInstanceOf(PhasebankError);
    }
    expect(outcomes.size).toBe(2);
  },
);
