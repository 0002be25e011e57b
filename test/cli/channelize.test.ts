import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { collect, fileSink, fileSource, fromSamples, run, synthesizer } from '../../index.js';
import { measure, noise, tones } from '../core/channel-planner/support.js';
import { dataPath, folderWith, judge, MAIN, phasebank, readFloats } from '../support/command.js';

const NAME = 'air_131.7M_2400k.cf32';
const bytesOf = (floats) => Buffer.from(floats.buffer);

function inFolder(files = { [NAME]: bytesOf(noise(30_000)) }) {
  const cwd = folderWith(files);
  const command = (words, options = {}) => phasebank(words.split(' '), { cwd, ...options });
  const contents = (folder) => {
    const names = readdirSync(join(cwd, folder)).filter((name) => name !== 'shards');
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(cwd, folder, name), 'base64')]));
  };
  return { cwd, command, contents };
}

const decoded = (context, args) =>
  judge(context, 'rtl_433', [...args, '-F', 'json'])
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line).id);

test('rtl_433 decodes the meter from SigMF, and from a raw file by its name alone', (context) => {
  const recording = dataPath(context, 'recordings/wideband/meter_868.625M_2400k.cu8');
  const cwd = folderWith();
  const words = [
    'channelize',
    recording,
    ...'--at 868.95M --bandwidth 400k --output-rate 800k --out channels --json'.split(' '),
  ];
  const [sigmf] = phasebank(words, { cwd }).json.outputs;
  expect(sigmf).toMatchObject({ channel: 0, center_frequency: 868.95e6, sample_rate: 800e3, samples: 34_134 });
  expect(decoded(context, ['-s', 800e3, '-Y', 'minmax', '-r', `cf32:${join(cwd, sigmf.path)}`])).toContain(60168569);
  const [raw] = phasebank([...words, '--out-format', 'cu8'], { cwd }).json.outputs;
  expect(decoded(context, ['-Y', 'minmax', '-r', join(cwd, raw.path)])).toContain(60168569);
});

test('five sensors side by side each decode from their own channel', async (context) => {
  const ids = { bresser: 210, hideki: 4, nexus: 183, oil: 684148751, oregon: 248 };
  const captures = [];
  for (const name of Object.keys(ids)) {
    const padded = new Float32Array(600_000);
    padded.set((await collect(fileSource({ path: dataPath(context, `recordings/sensors/${name}_250k.cu8`) }))).data);
    captures.push(padded);
  }
  const { cwd, command } = inFolder({});
  const taps = { design: 'kaiser', passband: '100k', stopband: '125k' };
  const band = fromSamples(captures, { sampleRate: '250k' }).pipe(synthesizer({ paths: 8, channels: '-2..2', taps }));
  await run(band.pipe(fileSink({ path: join(cwd, 'band_2000k.cf32') })));

  const { outputs } = command('channelize band_2000k.cf32 --spacing 250k --out channels --json').json;
  const heard = outputs.map(({ path, sample_rate }) =>
    decoded(context, ['-s', sample_rate, '-r', `cf32:${join(cwd, path)}`]),
  );
  expect(outputs.map(({ channel }) => channel)).toEqual([-3, -2, -1, 0, 1, 2, 3]);
  expect(heard.map((each) => [...new Set(each)])).toEqual([[], ...Object.values(ids).map((id) => [id]), []]);
});

test('2,000 channels are written with the open-file limit at 1,024, and the summary stays short', () => {
  const { cwd } = inFolder({ [NAME]: bytesOf(tones([{ frequency: 600e3 }], 2.4e6, 100_000)) });
  const words = `channelize ${NAME} --spacing 1200 --grid-offset 600 --out channels`;
  const script = `ulimit -n 1024 && "${process.execPath}" "${MAIN}" ${words}`;
  const { status, stdout } = spawnSync('bash', ['-c', script], { cwd, encoding: 'utf8' });
  expect(status).toBe(0);
  expect(readdirSync(join(cwd, 'channels'))).toHaveLength(4000);
  expect(stdout).toContain('132.3006 MHz');
  expect(stdout.split('\n').length).toBeLessThan(35);
});

test('a signed value is an offset and a bare one is absolute; power, peak and delay are true', () => {
  const x = tones([{ frequency: -150e3 + 1000, amplitude: 0.1 }], 2.4e6, 240_000);
  const burst = tones([{ frequency: 300e3 }], 2.4e6, 24_000);
  for (const [i, value] of burst.entries()) x[2 * 120_000 + i] += value;
  const { cwd, command } = inFolder({ [NAME]: bytesOf(x) });
  const words = `channelize ${NAME} --at -150k,132M --at +1M --bandwidth 20k`;
  const [steady, bursty, idle] = command(`${words} --out out --out-format cf32 --json`).json.outputs;
  expect([steady, bursty, idle].map((each) => each.center_frequency)).toEqual([131.55e6, 132e6, 132.7e6]);
  expect(measure(readFloats(join(cwd, steady.path)), steady.sample_rate, steady.delay).frequency).toBeCloseTo(1000, 0);
  expect([steady.power_db, bursty.power_db, bursty.peak_db].map(Math.round).map(Math.abs)).toEqual([20, 10, 0]);
  expect(idle.power_db).toBeLessThan(-55);
  const y = readFloats(join(cwd, bursty.path));
  const rise = y.findIndex((_, i) => i % 2 === 0 && Math.hypot(y[i], y[i + 1]) > 0.5) / 2;
  expect(Math.abs(rise - (0.05 + bursty.delay) * bursty.sample_rate)).toBeLessThan(1);
  expect(command(`info ${steady.path} --json`).json).toMatchObject({ sample_rate: 25_000, center_frequency: 131.55e6 });
  expect(command(`${words} --survey --report r.html`).stdout).toMatch(
    /131\.55 MHz .* busy\n.*132 MHz .* bursts\n.*Nothing was written/s,
  );
  expect(readFileSync(join(cwd, 'r.html'), 'utf8')).toContain('Power by channel');
});

test('standard input and output carry the same samples as files', () => {
  const { cwd, command } = inFolder();
  const request = '--at 132M --bandwidth 100k';
  const [{ path }] = command(`channelize ${NAME} ${request} --out out --json`).json.outputs;
  const piped = command(`channelize - --format cf32 --sample-rate 2.4M --center-frequency 131.7M ${request} --out -`, {
    input: readFileSync(join(cwd, NAME)),
    encoding: 'buffer',
  });
  expect(piped.stdout.equals(readFileSync(join(cwd, path)))).toBe(true);
  expect(String(piped.stderr)).toContain('to standard output');
});

test.each([
  '--spacing 500k/3 --grid-offset 1k --out-format wav',
  '--at 131.1M,131.11M,+7k --bandwidth 90k --method bank',
])('the flowgraph printed for %s gives the same bytes from another folder', (request) => {
  const { cwd, command, contents } = inFolder({ [`a$b{c}/${NAME}`]: bytesOf(noise(20_000)), 'elsewhere/g.yaml': '' });
  const words = `channelize a$b{c}/${NAME} ${request}`;
  writeFileSync(join(cwd, 'elsewhere/g.yaml'), command(`${words} --out $x{y} --print-flowgraph`).stdout);
  expect(existsSync(join(cwd, '$x{y}'))).toBe(false);
  expect(command('run g.yaml', { cwd: join(cwd, 'elsewhere') }).status).toBe(0);
  command(`${words} --out direct`);
  expect(contents('$x{y}')).toEqual(contents('direct'));
});

test('with no --out each run fills a new folder, and a survey writes nothing', () => {
  const { cwd, command, contents } = inFolder();
  const pathWith = (more) =>
    command(`channelize ${NAME} --at 132M --bandwidth 100k --json${more}`).json.outputs[0].path;
  expect([pathWith(' --survey'), readdirSync(cwd)]).toEqual([null, [NAME]]);
  expect(['', '', ' --force'].map(pathWith)).toEqual(
    ['channels', 'channels-2', 'channels'].map((folder) => join(folder, 'channel_132000000Hz.sigmf-data')),
  );
  expect(contents('channels-2')).toEqual(contents('channels'));
});

test('files are replaced only with --force', () => {
  const { command, contents } = inFolder();
  const words = `channelize ${NAME} --at 132M --out out --bandwidth`;
  command(`${words} 100k`);
  const first = contents('out');
  expect(command(`${words} 50k`)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(contents('out')).toEqual(first);
  expect(command(`${words} 50k --force`).status).toBe(0);
  expect(contents('out')).not.toEqual(first);
});

test.each([
  ['a channel outside the band', '--at 131.55M,136.9M --bandwidth 25k', /136\.9 MHz.*130\.5 to 132\.9 MHz/],
  ['a channel across the edge', '--at +1.19M --bandwidth 25k', /centres from 130\.5125 to 132\.8875 MHz fit/],
  ['an offset with no sign', '--at 250k --bandwidth 25k', /write a sign/],
  ['no centre', '--center-frequency 0 --at 131M --bandwidth 25k', /--center-frequency/],
  ['too low a rate', '--spacing 25k --output-rate 16k', /Try 25 kS\/s or more/],
  ['the mirror of a real signal', '--format f32 --at -100k --bandwidth 25k', /only mirrors/],
  ['a survey with files', '--spacing 25k --survey', /Leave out --survey/],
  ['no bandwidth', '--at 132M', /--at needs --bandwidth/],
  ['no channels', '--bandwidth 25k', /--spacing 25k/],
  ['too many channels', '--spacing 25', /past the limit of 65,536/],
  ['a channel named twice', '--at 132M,+300k --bandwidth 25k', /132 MHz is asked for twice/],
])('%s is refused with what would work', (_, request, advice) => {
  const { cwd, command } = inFolder({ [NAME]: '' });
  expect(command(`channelize ${NAME} ${request} --out out`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(advice),
  });
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test('a missing rate is refused, and never guessed', () => {
  const { status, stderr } = inFolder({ 'x.cu8': '' }).command('channelize x.cu8 --spacing 25k');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--sample-rate')]);
});

describe('shards run in any order merge to the bytes and the JSON of one run', () => {
  const meta = {
    global: { 'core:datatype': 'cf32_le', 'core:sample_rate': 1_000_003, 'core:version': '1.2.5' },
    captures: [
      { 'core:sample_start': 0, 'core:frequency': 100e6, 'core:datetime': '2024-01-01T00:00:00Z' },
      { 'core:sample_start': 170_001, 'core:frequency': 100e6, 'core:datetime': '2024-01-01T00:01:00Z' },
    ],
    annotations: [{ 'core:sample_start': 50_000, 'core:sample_count': 100_000, 'core:label': 'across a cut' }],
  };

  test.each([
    '--spacing 100k --grid-offset 777',
    '--at +1234,-300001 --bandwidth 9k --method mixers --out-format wav',
    '--at +1234,+2345,-300001 --bandwidth 30k --method overlap-save',
  ])('%s', (request) => {
    const { cwd, command, contents } = inFolder({
      'in.sigmf-meta': JSON.stringify(meta),
      'in.sigmf-data': bytesOf(noise(250_001)),
    });
    const words = `channelize in.sigmf-meta ${request} --out out`;
    const [json, files] = [command(`${words} --json`).stdout, contents('out')];
    rmSync(join(cwd, 'out'), { recursive: true });
    for (const index of [2, 0, 1]) expect(command(`${words} --shard ${index}/3`).status).toBe(0);
    rmSync(join(cwd, 'in.sigmf-data'));
    expect(command('merge out --json').stdout).toBe(json);
    expect(contents('out')).toEqual(files);
  });

  test('with empty shards, and again', () => {
    const { command, contents } = inFolder({ [NAME]: bytesOf(noise(3)) });
    const words = `channelize ${NAME} --spacing 600k --out`;
    command(`${words} whole`);
    for (const index of [0, 1]) command(`${words} out --shard ${index}/2`);
    expect([command('merge out').status, command('merge out').status]).toEqual([0, 0]);
    expect(contents('out')).toEqual(contents('whole'));
  });
});
