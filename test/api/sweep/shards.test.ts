import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OpenShard } from '../../../api/shards/shard.js';
import { nodeHost } from '../../../host/node/index.js';
import { phasebank } from '../../support/command.js';
import { contentsOf, study } from '../../support/sweeps.js';

const VARY = ['--vary', 'amplitude=1,loud,3'];

test('shards run in any order, one of them empty, merge to the bytes of one run', () => {
  const { sweep, run, at } = study();
  const whole = sweep(...VARY, '--out', 'whole', '--json');
  for (const index of [3, 1, 0, 2]) sweep(...VARY, '--out', 'parts', '--shard', `${index}/4`);
  const merged = run('merge', 'parts', '--json');
  expect([merged.status, merged.stdout]).toEqual([1, whole.stdout]);
  expect(contentsOf(at('parts'))).toEqual(contentsOf(at('whole')));
  expect(run('merge', 'parts', '--json').stdout).toBe(whole.stdout);
});

test('merge names missing, unfinished, foreign and damaged shards, and changes nothing', () => {
  const { sweep, run, at } = study();
  sweep(...VARY, '--out', 'out', '--shard', '0/5');
  sweep(...VARY, '--out', 'out', '--shard', '1/5', '--set', 'note=other');
  const { job } = JSON.parse(readFileSync(at('out/shards/0-of-5/shard.json'), 'utf8'));
  new OpenShard(nodeHost, at('out'), job, { index: 2, count: 5 });
  rmSync(at('out/shards/0-of-5/points'), { recursive: true });
  const before = contentsOf(at('out'), { shards: true });

  const { status, stderr } = run('merge', 'out');
  expect(status).toBe(2);
  expect(stderr).toContain('Shards 1/5, 3/5 and 4/5 are missing.');
  expect(stderr).toContain('Shard 2/5 is unfinished.');
  expect(stderr).toMatch(/Shard 1\/5 .* is foreign: it differs from 0\/5 in --set note/);
  expect(stderr).toContain('Shard 0/5 is damaged');
  expect(sweep(...VARY, '--out', 'out', '--shard', '1/5').stderr).toContain('holds a shard of another job');
  expect(contentsOf(at('out'), { shards: true })).toEqual(before);
  expect(run('merge', '.').stderr).toContain('holds no shards');
});

test('a shard that read another tap file is foreign', () => {
  const { sweep, run, at } = study();
  const words = ['--vary', 'amplitude=1,2', '--out', 'out', '--shard'];
  sweep(...words, '0/2');
  writeFileSync(at('one.txt'), '2\n');
  sweep(...words, '1/2');
  expect(run('merge', 'out').stderr).toContain('Shard 1/2 is foreign: it read another one.txt than 0/2 did.');
  expect(readdirSync(at('out'))).toEqual(['shards']);
});

test("printed job scripts run, and keep a user's text as text", () => {
  const { sweep, at, cwd } = study();
  const text = "it's $(touch run) `touch run`; touch run\n#SBATCH --exclusive\nEND";
  const words = ['--vary', `note=a,b,${text}`, '--out'];
  const { scripts } = sweep(...words, text, '--slurm', 2, '--print-scripts', '--json').json;
  expect(existsSync(at(text))).toBe(false);
  const shell = (script, id) =>
    spawnSync('sh', ['-c', script], { cwd, env: { ...process.env, SLURM_ARRAY_TASK_ID: id } }).status;
  expect([shell(scripts.array, '1'), shell(scripts.array, '0'), shell(scripts.merge)]).toEqual([0, 0, 0]);
  sweep(...words, 'whole');
  expect(contentsOf(at(text))).toEqual(contentsOf(at('whole')));
  expect(existsSync(at('run'))).toBe(false);
});

test('--slurm is refused while the shards of another grid or count are in the way', () => {
  const { sweep } = study();
  sweep('--vary', 'amplitude=1', '--out', 'out', '--shard', '1/2');
  const words = [...VARY, '--out', 'out', '--print-scripts', '--slurm'];
  expect(sweep(...words, 2).stderr).toContain('differs in --vary');
  expect(sweep(...words, 3, '--force').stderr).toContain('differs in the number of shards');
});

test('--slurm without Slurm says so', () => {
  const { cwd } = study();
  const { status, stderr } = phasebank(['sweep', 'tone.yaml', ...VARY, '--out', 'out', '--slurm', 2], {
    cwd,
    env: { PATH: cwd },
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('sbatch, which is not on the PATH')]);
});

test('without a folder, a shard prints its own rows', () => {
  const { status, stdout } = study().sweep(...VARY, '--shard', '0/2', '--json');
  expect([status, JSON.parse(stdout).rows.map(({ variables }) => variables.amplitude)]).toEqual([0, [1, 3]]);
});
