import { closeSync, openSync, truncateSync, writeSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeRecording, lengthOf, specOf } from '../../formats/read/recording.js';
import { containersFor } from '../../formats/write/containers.js';
import { nodeHost } from '../../host/node/index.js';
import { fileSink, fileSource, fromSamples, run } from '../../index.js';
import { tone } from '../support/block-jig.js';
import { judge } from '../support/command.js';
import { auxi, chunk, codes, ds64, fmt, kiwi, readAll, riff, valuesOfCodes } from './builders.js';
import { ramp, scratchFolder } from './scratch.js';

const { at, read, write } = scratchFolder();
const wav = (chunks, options) => write('x.wav', riff(chunks, options));
const worst = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));

describe('reading', () => {
  test('chunks before and after the data are passed over, and auxi gives the centre', async () => {
    const around = [chunk('JUNK', Buffer.alloc(28)), fmt(), chunk('LIST', 'INFOodd'), auxi(7.1e6)];
    const x = await readAll(wav([...around, chunk('data', codes(200)), chunk('LIST', 'INFOafter')]));
    expect([x.data, x.centre, x.warnings]).toEqual([valuesOfCodes(200), 7.1e6, []]);
    expect(x.tags).toMatchObject([{ key: 'timestamp', sample: 0, value: { datetime: '2024-03-05T14:09:30.250Z' } }]);
  });

  test("SDR Console's XML gives the centre", async () => {
    const xml = Buffer.from('<?xml version="1.0"?><SDR-XML-Root RadioCenterFreq="5800000000"/>', 'utf16le');
    expect((await readAll(wav([fmt(), chunk('auxi', xml), chunk('data', codes(2))]))).centre).toBe(5.8e9);
  });

  test('RF64 is read to the length in ds64', async () => {
    const chunks = [ds64(400), fmt(), chunk('data', codes(300), 0xffffffff)];
    const x = await readAll(wav(chunks, { id: 'RF64', size: 0xffffffff }));
    expect([x.data, x.warnings]).toEqual([valuesOfCodes(200), [expect.stringContaining('200 bytes outside')]]);
  });

  test.each([
    ['claims 16 bytes more', 416, 452, 'is cut off'],
    ['states no size', 0, 0, 'not closed'],
    ['states the largest size', 0xffffffff, 0xffffffff, 'not closed'],
    ['states an early size', 100, 136, 'not closed'],
  ])('%s: what is there is read, with a warning', async (_, stated, size, warning) => {
    const x = await readAll(wav([fmt(), chunk('data', codes(200), stated)], { size }));
    expect([x.data, x.warnings]).toEqual([valuesOfCodes(200), [expect.stringContaining(warning)]]);
  });

  test.each([8, 16, 24, 32, 'float'])('a half-scale tone at +10 kHz in %s bits', async (kind) => {
    const bits = kind === 'float' ? 32 : kind;
    const expected = tone(480, 10 / 48, 0.5);
    const body = Buffer.alloc((expected.length * bits) / 8);
    for (const [i, value] of expected.entries()) {
      const code = Math.round(value * 2 ** (bits - 1));
      if (kind === 'float') body.writeFloatLE(value, 4 * i);
      else if (bits === 8) body[i] = code + 128;
      else body.writeIntLE(code, (i * bits) / 8, bits / 8);
    }
    const x = await readAll(wav([fmt({ tag: kind === 'float' ? 3 : 1, bits }), chunk('data', body)]));
    expect([x.length, x.rate]).toEqual([480, 48_000]);
    expect(worst(x.data, expected)).toBeLessThanOrEqual(2 ** -bits + 1e-7);
  });

  test("a KiwiSDR's data chunks are joined, and its GPS times become tags", async () => {
    const chunks = [0, 1, 2].flatMap((i) => [kiwi(109_820 + i), chunk('data', codes(1024, 1024 * i))]);
    const x = await readAll(write('20250825T063002Z_100000_QTR_iq.wav', riff([fmt(), ...chunks])), {}, { chunk: 700 });
    expect([x.data, x.centre, x.warnings]).toEqual([valuesOfCodes(3072), 100_000, []]);
    expect(x.tags.map(({ sample, value }) => [sample, value.datetime])).toEqual(
      [0, 1, 2].map((i) => [512 * i, `2025-08-25T06:30:0${2 + i}.5Z`]),
    );
  });

  test('options override the header, and the header the name', async () => {
    const path = write('a_433M_250k.cu8', riff([fmt(), auxi(7e6), chunk('data', codes(8))]));
    expect(await readAll(path)).toMatchObject({ rate: 48_000, centre: 7e6, length: 4 });
    const x = await readAll(path, { sampleRate: 5, centerFrequency: 6, channels: 2 });
    expect([x.rate, x.centre, x.spec.type, x.channels]).toEqual([5, 6, 'real', 2]);
    expect((await readAll(path, { format: 's16' })).data).toEqual(valuesOfCodes(8));
  });

  test.each([
    [[chunk('data', codes(2))], 'no "fmt " chunk'],
    [[fmt()], 'no data chunk'],
    [[fmt({ tag: 7 }), chunk('data', codes(2))], 'µ-law'],
    [[fmt({ tracks: 0 }), chunk('data', codes(2))], '0 channels'],
    [[fmt({ tag: 3 }), chunk('data', codes(2))], '2 × 16 bits'],
    [[chunk('fmt ', 'ab', 0xfffffff0)], 'ends after 2 bytes'],
  ])('a damaged header is refused with its cause (%#)', async (chunks, cause) => {
    await expect(readAll(wav(chunks))).rejects.toThrow(cause);
  });
});

describe('writing', () => {
  const values = ramp(2002).map((value) => 0.9 * value);

  test.for([
    ['real', undefined, 16],
    ['real', 's24', 24],
    ['real', 'u8', 8],
    ['complex', undefined, 32],
    ['complex', 's16', 16],
  ])('sox reads %s as %s in %i bits', async ([type, encoding, bits], context) => {
    const given = type === 'real' ? values.subarray(1) : values;
    await run(
      fromSamples(given, { sampleRate: 22_050, centerFrequency: 7.1e6, type }).pipe(
        fileSink({ path: at('y.wav'), encoding }),
      ),
    );
    expect(read('y.wav').readUInt32LE(4)).toBe(read('y.wav').length - 8);
    const x = await readAll(at('y.wav'));
    expect([x.spec.type, x.rate, x.centre, x.data.length, x.warnings]).toEqual([type, 22_050, 7.1e6, given.length, []]);
    expect(Number(judge(context, 'sox', ['--i', '-b', at('y.wav')]))).toBe(bits);
    const judged = judge(context, 'sox', [at('y.wav'), '-t', 'f32', '-'], { encoding: 'buffer' });
    const floats = new Float32Array(Uint8Array.from(judged).buffer);
    expect(floats).toHaveLength(given.length);
    expect(worst(floats, given)).toBeLessThan(2 ** -bits + 2e-7);
  });

  test('an interrupted run leaves a valid file', async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, chunk: 100, observe: (_edge, { start }) => start === 200 && stop.abort() };
    await run(fromSamples(values, { sampleRate: 8000 }).pipe(fileSink({ path: at('y.wav') })), options);
    expect(await readAll(at('y.wav'))).toMatchObject({ data: values.subarray(0, 600), warnings: [] });
  });

  test('a rate that is not whole is rounded, with a warning', async () => {
    const warnings = [];
    await run(fromSamples(values, { sampleRate: '25k / 3' }).pipe(fileSink({ path: at('y.wav') })), {
      warn: (w) => warnings.push(w),
    });
    expect([(await readAll(at('y.wav'))).rate, warnings]).toEqual([8333, [expect.stringContaining('whole rates')]]);
  });

  test("the recording's time is kept, and moves with the start", async () => {
    const path = wav([fmt({ rate: 100 }), auxi(7e6), chunk('data', codes(400))]);
    await run(fileSource({ path, start: 150 }).pipe(fileSink({ path: at('y.wav') })));
    expect((await readAll(at('y.wav'))).tags[0].value.datetime).toBe('2024-03-05T14:09:31.750Z');
  });

  test('past 4 GiB it is RF64, which is read to its end', async (context) => {
    const samples = 2 ** 29 + 1000;
    const spec = specOf(describeRecording(nodeHost, wav([fmt(), chunk('data', codes(2))])));
    const header = Buffer.from(containersFor(nodeHost, at('y.wav'), spec)[0].header({ samples, tags: [] }));
    const path = write('y.wav', header);
    truncateSync(path, header.length + 8 * samples);
    const file = openSync(path, 'r+');
    writeSync(file, Float32Array.of(0.25, -0.5), 0, 8, header.length + 8 * (samples - 1));
    closeSync(file);
    expect([header.toString('latin1', 0, 4), lengthOf(describeRecording(nodeHost, path))]).toEqual(['RF64', samples]);
    expect([...(await readAll(path, { start: samples - 2 })).data]).toEqual([0, 0, 0.25, -0.5]);
    // Given the whole file, sox would search all its zeros for more chunks.
    expect(Number(judge(context, 'sox', ['--i', '-s', write('header.wav', header)]))).toBe(samples);
  });
});
