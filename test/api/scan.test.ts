import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { inspectRecording, scan } from '../../index.js';
import { dataPath, folderWith, judge, phasebank, readFloats } from '../support/command.js';
import { card, openPage } from '../ui/report/browser.js';

const [RATE, CENTRE] = [1e6, 433e6];
const NOISE = 1e-4;

function generator(seed) {
  let state = seed * 7919;
  const uniform = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  const gaussian = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, gaussian };
}

/** Each gives samples of unit power, about `width` Hz wide. */
const KINDS = {
  /** Tones of random phase, 400 Hz apart or at most 60. */
  flat(width, { uniform }) {
    const count = Math.min(60, Math.ceil(width / 400));
    const tones = Array.from({ length: count }, (_, k) => [((k + 0.5) / count - 0.5) * width, uniform()]);
    return (t) =>
      [Math.cos, Math.sin].map(
        (f) => tones.reduce((sum, [at, phase]) => sum + f(2 * Math.PI * (at * t + phase)), 0) / Math.sqrt(count),
      );
  },
  /** Continuous phase, with h = 1 and a symbol rate of half the width. */
  fsk(width, { uniform }) {
    let [phase, symbol, sign] = [0, -1, 1];
    return (t) => {
      if (Math.floor((t * width) / 2) !== symbol)
        [symbol, sign] = [Math.floor((t * width) / 2), uniform() < 0.5 ? -1 : 1];
      phase += (2 * Math.PI * sign * width) / 4 / RATE;
      return [Math.cos(phase), Math.sin(phase)];
    };
  },
  tone: () => () => [1, 0],
};

/** Noise of power NOISE, which `tilt` colours as 1 + tilt·z⁻¹, and signals at an SNR within their widths. */
function capture(seconds, signals, { seed = 1, tilt = 0, dc = 0 } = {}) {
  const random = generator(seed);
  const x = new Float32Array(2 * seconds * RATE);
  const last = [0, 0];
  for (let i = 0; i < x.length; i++) {
    const white = Math.sqrt(NOISE / 2) * random.gaussian();
    x[i] = white + tilt * last[i % 2] + dc;
    last[i % 2] = white;
  }
  for (const { start, duration, offset, width, snr = 15, kind = 'fsk' } of signals) {
    const density = (NOISE / RATE) * (1 + tilt ** 2 + 2 * tilt * Math.cos((2 * Math.PI * offset) / RATE));
    const [amplitude, next] = [Math.sqrt(density * width * 10 ** (snr / 10)), KINDS[kind](width, random)];
    for (let n = Math.round(start * RATE); n < (start + duration) * RATE; n++) {
      const [[re, im], turn] = [next(n / RATE), (2 * Math.PI * offset * n) / RATE];
      x[2 * n] += amplitude * (re * Math.cos(turn) - im * Math.sin(turn));
      x[2 * n + 1] += amplitude * (re * Math.sin(turn) + im * Math.cos(turn));
    }
  }
  return { name: 'band_433M_1000k.cf32', bytes: new Uint8Array(x.buffer) };
}

function expectFound(found, signals) {
  expect(found).toHaveLength(signals.length);
  for (const { start, duration, offset, width, snr = 15, kind } of signals) {
    const match = found.find(
      (s) => Math.abs(s.start - start) < 0.01 && Math.abs(s.centerFrequency - CENTRE - offset) < width / 5,
    );
    expect(match, `at ${offset} Hz`).toBeDefined();
    expect(Math.abs(match.duration - duration)).toBeLessThan(0.01);
    if (kind === 'tone') continue;
    expect(Math.abs(Math.log2(match.bandwidth / width))).toBeLessThan(0.8);
    expect(Math.abs(match.snrDb - snr)).toBeLessThan(3);
  }
}

const BURSTS = [
  { start: 0.05, duration: 0.02, offset: -310e3, width: 12e3, kind: 'flat' },
  { start: 0.1, duration: 0.02, offset: 200e3, width: 200e3 },
  { start: 0.11, duration: 0.1, offset: -100e3, width: 12e3 },
  { start: 0.3, duration: 0.02, offset: 5e3, width: 50e3, kind: 'flat' },
  { start: 0.36, duration: 0.03, offset: 5e3, width: 25e3, snr: 45 },
  { start: 0.7, duration: 0.25, offset: 390e3, width: 100e3 },
];

describe('scan', () => {
  test.each([
    ['a flat floor', {}],
    ['a floor that falls by 15 dB, with a DC spike', { seed: 2, tilt: 0.7, dc: 0.05 }],
  ])('finds each burst once, on %s', async (_what, floor) => {
    const { signals } = await scan(capture(1, BURSTS, floor));
    expectFound(signals, BURSTS);
    expect(new Set(signals.map(({ kind }) => kind))).toEqual(new Set(['burst']));
  });

  test('tells steady signals from bursts, for any chunk size', async () => {
    const present = [
      { start: 0, duration: 0.3, offset: -250e3, width: 180e3, snr: 20 },
      { start: 0, duration: 0.3, offset: 60e3, width: 5e3, snr: 30, kind: 'tone' },
      { start: 0.1, duration: 0.05, offset: 100e3, width: 20e3, snr: 40 },
    ];
    const band = capture(0.3, present);
    const { signals } = await scan(band);
    expectFound(signals, present);
    expect(signals.map(({ kind }) => kind)).toEqual(['steady', 'steady', 'burst']);
    expect((await scan(band, { chunk: 777 })).signals).toEqual(signals);
  });

  test('finds nothing in noise, in a step of gain, in silence or in a NaN', async () => {
    const band = capture(2, [], { seed: 3, tilt: -0.6, dc: 0.02 });
    expect((await scan(band)).signals).toEqual([]);
    const x = new Float32Array(band.bytes.buffer);
    for (let i = 1e6; i < x.length; i++) x[i] *= 4;
    x[5e5] = Number.NaN;
    expect((await scan(band)).signals).toEqual([]);
    expect((await scan({ ...band, bytes: new Uint8Array(8e5) })).signals).toEqual([]);
    expect((await scan({ ...band, bytes: new Uint8Array(800) })).warnings).toEqual([
      expect.stringContaining('too short'),
    ]);
  });
});

test('the command cuts signals out, annotates the recording and boxes them in its report', async (context) => {
  const signal = { start: 0.1, duration: 0.05, offset: 123e3, width: 20e3, snr: 30 };
  const { name, bytes } = capture(0.2, [signal]);
  const cwd = folderWith({ [name]: bytes });
  const words = ['scan', name, '--start', '0.05 s', '--out', 'found', '--report', 'scan.html', '--json'];
  const { signals, annotated } = phasebank(words, { cwd }).json;
  const [{ path, start, center_frequency: centre }] = signals;
  expect(start).toBeCloseTo(0.1, 2);

  const cut = inspectRecording(join(cwd, path));
  expect(cut.centerFrequency).toBeCloseTo(centre, -1);
  const energy = readFloats(join(cwd, path)).reduce((sum, value) => sum + value ** 2, 0) / cut.sampleRate;
  expect(energy / ((NOISE / RATE) * signal.width * 1000 * signal.duration)).toBeCloseTo(1, 1);
  expect(cut.samples / cut.sampleRate).toBeGreaterThan(0.08);

  const { annotations } = JSON.parse(readFileSync(join(cwd, annotated.replace('-data', '-meta')), 'utf8'));
  expect(annotations).toMatchObject([{ 'core:sample_start': expect.closeTo(50_000, -4), 'core:label': 'burst 1' }]);
  expect(annotations[0]['core:freq_lower_edge']).toBeLessThan(CENTRE + signal.offset);
  expect(annotations[0]['core:freq_upper_edge']).toBeGreaterThan(CENTRE + signal.offset);
  expect(phasebank(words, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });

  const page = await openPage(context, join(cwd, 'scan.html'));
  expect(await page.locator('table').first().innerText()).toContain('433.12');
  await card(page, 'Waterfall').locator('canvas').waitFor();
});

test('rtl_433 decodes the meter from what is cut out', async (context) => {
  const meter = dataPath(context, 'recordings/wideband/meter_868.625M_2400k.cu8');
  const { signals } = await scan(meter, { out: folderWith() });
  const { path } = signals.find(({ centerFrequency }) => Math.abs(centerFrequency - 868.95e6) < 50e3);
  const words = ['-s', inspectRecording(path).sampleRate, '-Y', 'minmax', '-r', `cf32:${path}`, '-F', 'json'];
  expect(judge(context, 'rtl_433', words)).toContain('60168569');
});

test('it scans a radio', async () => {
  const { bytes } = capture(1, [{ start: 0, duration: 1, offset: 123e3, width: 20e3, snr: 30 }]);
  const codes = Uint8Array.from(new Float32Array(bytes.buffer), (value) => Math.round(127.5 + 500 * value));
  const server = createServer((socket) => {
    socket.on('error', () => {}).write(Buffer.concat([Buffer.from('RTL0'), Buffer.alloc(8)]));
    socket.once('data', () => socket.write(codes));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const options = { sampleRate: RATE, centerFrequency: CENTRE, duration: '0.2 s' };
  const { signals } = await scan(`rtl_tcp://127.0.0.1:${server.address().port}`, options);
  expect(signals).toMatchObject([{ kind: 'steady', centerFrequency: expect.closeTo(CENTRE + 123e3, -4) }]);
});
