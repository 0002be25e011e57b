import { expect, test } from 'vitest';
import { SlurmJobs } from '../../api/shards/slurm.js';
import { nodeHost } from '../../host/node/index.js';
import { folderWith } from '../support/command.js';

function submit(sbatch, answer) {
  const calls = [];
  const processes = {
    program: () => ['phasebank'],
    sbatch(options) {
      calls.push(options.slice(2));
      return answer;
    },
  };
  const request = { count: 4, out: folderWith(), command: 'sweep', words: [], mergeWords: [], cores: {}, sbatch };
  return { ...new SlurmJobs({ ...nodeHost, processes }, request).submit(), calls };
}

test.each([['--array=0-3%2'], ['-a', '%2']])(
  'the merge follows the shards to their cluster, and is no array: %s',
  (...words) => {
    const { calls, cluster } = submit(['--quiet', ...words, '--mem=1G'], { job: '41', cluster: 'b' });
    expect(cluster).toBe('b');
    expect(calls).toEqual([
      ['--mem=1G', '--array=0-3%2'],
      ['--mem=1G', '--clusters=b', '--dependency=afterany:41'],
    ]);
  },
);

test('an array that is too long is explained', () => {
  expect(() => submit([], { refused: 'Invalid job array specification' })).toThrow(
    expect.objectContaining({ hint: expect.stringContaining('MaxArraySize') }),
  );
});
