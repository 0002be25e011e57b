// Through a real Slurm: the one whose slurm.conf PHASEBANK_TEST_SLURM names. See scripts/slurm.js.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { phasebank } from '../../support/command.js';
import { contentsOf, study } from '../../support/sweeps.js';

const CONF = process.env.PHASEBANK_TEST_SLURM;
const env = { ...process.env, SLURM_CONF: CONF };
const tool = (program, words, options = {}) => execFileSync(program, words, { env, encoding: 'utf8', ...options });
const queueEmpties = () =>
  vi.waitFor(() => expect(tool('squeue', ['--noheader'])).toBe(''), { timeout: 100_000, interval: 200 });

const AWKWARD = "it's %j $(touch run) `touch run`; touch run\n#SBATCH --hold\nEND";

test('the test cluster listens on the loopback address alone', () => {
  const sockets = tool('ss', ['--listening', '--tcp', '--numeric', '--processes']).split('\n');
  for (const daemon of ['slurmctld', 'slurmd']) {
    const pid = readFileSync(join(dirname(CONF), `${daemon}.pid`), 'utf8').trim();
    const addresses = sockets.filter((line) => line.includes(`pid=${pid},`)).map((line) => line.split(/\s+/)[3]);
    expect(addresses).toEqual([expect.stringMatching(/^127\./)]);
  }
});

test('a sweep with a failed point gives the bytes of one run, and a report', async () => {
  const { sweep, cwd, at } = study();
  const vary = ['--vary', 'amplitude=1..3,loud', '--vary', `note=plain,${AWKWARD}`];
  const words = ['sweep', 'tone.yaml', ...vary, '--out', AWKWARD, '--slurm', 3, '--report', 'page.html', '--json'];
  const { jobs } = phasebank(words, { cwd, env }).json;
  sweep(...vary, '--out', 'whole');
  await queueEmpties();
  expect(contentsOf(at(AWKWARD))).toEqual(contentsOf(at('whole')));
  expect(tool('scontrol', ['show', 'job', jobs.array]).match(/ArrayTaskId=\d/g)).toHaveLength(3);
  expect(readFileSync(at(AWKWARD, 'shards/logs/merge.log'), 'utf8')).toContain('Merged 3 shards.');
  expect([existsSync(at('page.html')), existsSync(at('run'))]).toEqual([true, false]);
});

test('the printed script submits the same jobs', async () => {
  const { sweep, cwd, at } = study();
  const out = 'back\\slash %j';
  const vary = ['--vary', 'amplitude=1..3', '--set', `note=${AWKWARD}`];
  const script = sweep(...vary, '--out', out, '--slurm', 2, '--jobs', 1, '--sbatch=--time=5', '--print-scripts').stdout;
  const merge = tool('sh', [], { cwd, input: script }).trim();
  expect(tool('scontrol', ['show', 'job', merge])).toContain('TimeLimit=00:05:00');
  sweep(...vary, '--out', 'whole');
  await queueEmpties();
  expect(contentsOf(at(out))).toEqual(contentsOf(at('whole')));
});

test('the merge waits for the array, and names a shard that was cancelled', async () => {
  const { cwd, at } = study();
  const words = [
    'sweep',
    'tone.yaml',
    '--vary',
    'amplitude=1,2',
    '--out',
    'out',
    '--slurm',
    2,
    '--sbatch=--hold',
    '--json',
  ];
  const { array, merge } = phasebank(words, { cwd, env }).json.jobs;
  expect(tool('scontrol', ['show', 'job', merge])).toContain(`Dependency=afterany:${array}`);
  tool('scancel', [`${array}_1`]);
  tool('scontrol', ['release', `${array}_0,${merge}`]);
  await queueEmpties();
  expect(readFileSync(at('out/shards/logs/merge.log'), 'utf8')).toContain('Shard 1/2 is missing.');
});

test("Slurm's refusal is passed on", () => {
  const { cwd } = study();
  const words = [
    'sweep',
    'tone.yaml',
    '--vary',
    'amplitude=1',
    '--out',
    'out',
    '--slurm',
    1,
    '--sbatch=--partition=none',
  ];
  const { status, stderr } = phasebank(words, { cwd, env });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/did not take the shards: .*invalid partition/i)]);
});

test('a recording cut by time gives the bytes of one run', async () => {
  const chirp = Float32Array.from({ length: 200_006 }, (_, n) => Math.sin(1e-5 * n * n));
  const { run, cwd, at } = study({ '-a b.cf32': Buffer.from(chirp.buffer) });
  const words = ['--sample-rate', '400k', '--spacing', '50k', '--grid-offset', '-5k', '--', '-a b.cf32'];
  expect(phasebank(['channelize', '--out', 'parts', '--slurm', 3, ...words], { cwd, env }).status).toBe(0);
  expect(run('channelize', '--out', 'whole', ...words).status).toBe(0);
  await queueEmpties();
  const whole = contentsOf(at('whole'));
  expect(Object.keys(whole).length).toBeGreaterThanOrEqual(14);
  expect(contentsOf(at('parts'))).toEqual(whole);
});
