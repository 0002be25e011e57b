import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { MAIN, readFloats } from '../../support/command.js';
import { contentsOf, study, TONE } from '../../support/sweeps.js';
import VERSION_1 from './version-1.json' with { type: 'json' };

const levels = ({ json }) => json.rows.map(({ results }) => results.level?.total);
const decibels = (...amplitudes) => amplitudes.map((amplitude) => expect.closeTo(20 * Math.log10(amplitude), 3));

/** A block that notes each point as it starts, dies at 13, and waits at 3 for as long as the file "hold" is there. */
const TRAP = {
  'trap.mjs': `
import { appendFileSync, existsSync } from 'node:fs';
import { defineBlock, param, port } from 'phasebank';
export const trap = defineBlock({
  type: 'trap', summary: 'Misbehave.', params: { at: param.count('The point.') }, inputs: { in: port.complex }, outputs: {},
  plan({ at }) {
    appendFileSync('started', at + ' ');
    console.log('noise on standard output');
    if (at === 13) process.kill(process.pid, 'SIGKILL');
    return { outputs: {}, create: (_, run) => {
      const timer = setInterval(() => run.wake(), 20);
      return { process() {}, close() { clearInterval(timer); }, get blocked() { return at === 3 && existsSync('hold'); } };
    } };
  },
});`,
  'tone.yaml': TONE.replace('connections:', '  trap: { type: trap, at: $amplitude }\nconnections:\n  - tone -> trap'),
};

test('a row for each point, the same for any --jobs', () => {
  const { sweep, at } = study();
  const vary = ['--vary', 'amplitude=1..2', '--vary', 'taps=one.txt,half.txt'];
  const one = sweep(...vary, '--jobs', 1, '--out', 'a', '--json');
  expect(one.status).toBe(0);
  expect(one.json.rows[1]).toMatchObject({ variables: { amplitude: 1, taps: 'half.txt' }, ok: true });
  expect(levels(one)).toEqual(decibels(1, 0.5, 2, 1));
  expect(sweep(...vary, '--jobs', 3, '--out', 'b').stdout).toMatch(/2 +one.txt .*6\.02 .*ok/);
  expect(contentsOf(at('b'))).toEqual(contentsOf(at('a')));
  expect(readFileSync(at('a/results.json'), 'utf8')).toBe(one.stdout);
});

test('a bad value, a killed worker and an unmet check are each a failed row', () => {
  const { sweep } = study(TRAP);
  const { status, json } = sweep(
    '--vary',
    'amplitude=loud,13,1,4',
    '--set',
    'least=3',
    '--blocks',
    'trap.mjs',
    '--jobs',
    1,
    '--json',
  );
  expect(status).toBe(1);
  expect(json.rows.map(({ ok }) => ok)).toEqual([false, false, false, true]);
  expect(json.rows[0].error).toContain('"loud"');
  expect(json.rows[1].error).toContain('SIGKILL');
  expect(json.rows[2].expectations).toMatchObject([{ ok: false }]);
});

test.each(['SIGKILL', 'SIGINT'])(
  'after %s a sweep runs only what is left, and gives the same files',
  async (signal) => {
    const { sweep, at, cwd } = study({ ...TRAP, hold: '' });
    const words = ['--vary', 'amplitude=1..4', '--blocks', 'trap.mjs', '--jobs', '1', '--out'];
    const child = spawn(process.execPath, [MAIN, 'sweep', 'tone.yaml', ...words, 'cut'], { cwd });
    await vi.waitFor(() => expect(readFileSync(at('started'), 'utf8')).toBe('1 2 3 '), { timeout: 60_000 });
    child.kill(signal);
    // The worker shares its standard error, so this also waits for the worker to end.
    const [code] = await once(child, 'close');
    expect(code).toBe(signal === 'SIGINT' ? 130 : null);
    expect(existsSync(at('cut/results.csv'))).toBe(false);

    for (const name of ['hold', 'started']) rmSync(at(name));
    expect(sweep(...words, 'cut').stdout).toContain('found 2 already done');
    expect(readFileSync(at('started'), 'utf8')).toBe('3 4 ');
    sweep(...words, 'whole');
    expect(contentsOf(at('cut'))).toEqual(contentsOf(at('whole')));
  },
);

test('a wider grid keeps its points; a changed tap file or a damaged point runs again', () => {
  const { sweep, at } = study();
  sweep('--vary', 'taps=one.txt', '--out', 'out');
  const [first] = readdirSync(at('out/points'));
  const wider = ['--vary', 'taps=one.txt,half.txt', '--out', 'out'];
  expect(sweep(...wider).stdout).toContain('found 1 already done');
  writeFileSync(at('half.txt'), '0.1\n');
  writeFileSync(at('out/points', first), '{"format":');
  const again = sweep(...wider, '--json');
  expect(again.stderr).toContain('half.txt changed');
  expect(levels(again)).toEqual(decibels(1, 0.1));
});

test('another flowgraph or option is refused, and nothing is lost until --force', () => {
  const { sweep, at } = study();
  const words = ['--vary', 'amplitude=1', '--out', 'out'];
  sweep(...words);
  const before = contentsOf(at('out'));
  writeFileSync(at('tone.yaml'), TONE.replace('taps: one.txt', 'taps: half.txt'));
  const refused = sweep(...words, '--set', 'note=new');
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('the flowgraph and --set note') });
  expect(contentsOf(at('out'))).toEqual(before);
  expect(levels(sweep(...words, '--force', '--json'))).toEqual(decibels(0.5));
});

test('a recording is the input, and a changed one is noticed', () => {
  const samples = (value) => Buffer.from(new Float32Array(200).fill(value).buffer);
  const yaml = TONE.replace(/ {2}tone:.*\n/, '')
    .replace('tone ->', 'in ->')
    .replace('blocks:', 'inputs: [in]\nblocks:');
  const { sweep, at } = study({ 'tone.yaml': yaml, 'x.cf32': samples(Math.SQRT1_2) });
  const words = [
    '--vary',
    'taps=one.txt,half.txt',
    '--input',
    'x.cf32',
    '--sample-rate',
    '8k',
    '--out',
    'out',
    '--json',
  ];
  expect(levels(sweep(...words))).toEqual(decibels(1, 0.5));
  writeFileSync(at('x.cf32'), samples(1));
  expect(sweep(...words).json.error.message).toContain('differs in --input');
  expect(sweep(...words, '--input', 'nowhere.cf32').status).toBe(2);
});

test('a sink with a file for each point writes it, and one that points would share writes nothing', () => {
  const sinks =
    '  own: { type: file_sink, path: tone_$amplitude.cf32 }\n  shared: { type: file_sink, path: kept.cf32 }';
  const yaml = TONE.replace('connections:', `${sinks}\nconnections:\n  - tone -> own\n  - tone -> shared`);
  const { sweep, at } = study({ 'tone.yaml': yaml, 'kept.cf32': 'precious' });
  const { status, stderr } = sweep('--vary', 'amplitude=2,3');
  expect([status, stderr]).toEqual([0, expect.stringContaining('"shared" writes nothing')]);
  expect([2, 3].map((amplitude) => readFloats(at(`tone_${amplitude}.cf32`))[0])).toEqual([2, 3]);
  expect(readFileSync(at('kept.cf32'), 'utf8')).toBe('precious');
});

test('text in the CSV is no formula, and negative numbers stay numbers', () => {
  const { sweep, at } = study();
  sweep('--vary', 'note==1+2,@SUM(A1,B1),-"x",-3', '--out', 'out');
  const [heading, ...lines] = readFileSync(at('out/results.csv'), 'utf8').trimEnd().split('\n');
  expect(heading).toMatch(/^note,.*level\.total.*,ok,error$/);
  const starts = [`'=1+2,`, `"'@SUM(A1,B1)",`, `"'-""x""",`, '-3,'];
  expect(lines.map((line, i) => line.slice(0, starts[i].length))).toEqual(starts);
});

test.each([
  [['--vary', 'amplitud=1,2'], 'Did you mean "amplitude"?'],
  [['--vary', 'amplitude=1', '--set', 'amplitude=2'], 'both --set and --vary'],
  [['--vary', 'amplitude=1', '--shard', '2/2', '--out', 'out'], 'I from 0 to N − 1'],
  [['--vary', 'amplitude=1', '--slurm', '2'], '--slurm needs --out'],
  [['--vary', 'amplitude=1', '--out', '.'], 'results.csv exists'],
  [['--vary', 'amplitude=1', '--report', 'one.txt'], 'would replace'],
])('%j is refused', (words, message) => {
  const { status, stderr } = study({ 'results.csv': 'mine' }).sweep(...words);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a folder in version 1 of the format resumes, and one in a later version is refused', () => {
  // These files stand for what users have stored, so they are never made anew.
  const { run, at } = study(VERSION_1);
  const words = ['sweep', 'kept.yaml', '--vary', 'amplitude=2', '--out', 'out'];
  expect(run('merge', 'out').stdout).toMatch(/2 .*6\.02 .*ok/);
  expect(run(...words).stdout).toContain('found 1 already done');
  writeFileSync(at('out/sweep.json'), '{ "format": "phasebank-sweep", "version": 2 }');
  expect(run(...words).stderr).toContain('version 2 of its format');
});

test('a seed gives the same errors again, another differs, and the report records them', () => {
  const { run, at } = study();
  const words = ['studies/error-rate.yaml', '--vary', 'seed=7,8,7', '--set', 'bits=12k', '--set', 'ebn0=0'];
  const [first, other, again] = run('sweep', ...words, '--report', 'page.html', '--json').json.rows;
  expect(again.results).toEqual(first.results);
  expect(other.results.errors.count).not.toBe(first.results.errors.count);
  expect(readFileSync(at('page.html'), 'utf8')).toMatch(/seed of noise.{0,40}7 and 8/s);
});
