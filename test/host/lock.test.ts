import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { withLock } from '../../host/node/lock.js';
import { fileSink, fromSamples, inspectRecording, run } from '../../index.js';
import { folderWith } from '../support/command.js';

const LOCK = 'x.sigmf-meta.phasebank-lock';

test('a run waits while another is between its two renames, and then replaces the whole pair', async () => {
  const meta = JSON.stringify({ global: { 'core:datatype': 'cf32_le', 'core:sample_rate': 1 } });
  const cwd = folderWith({ [LOCK]: '', 'x.sigmf-data': new Uint8Array(8), 'other.tmp': meta });
  const other = `setTimeout(() => { fs.renameSync('other.tmp', 'x.sigmf-meta'); fs.rmSync('${LOCK}'); }, 300)`;
  const path = join(cwd, 'x.sigmf-data');
  // With the clock stopped, the lock cannot go stale on a slow machine.
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  spawn(process.execPath, ['-e', other], { cwd });
  await run(fromSamples(new Float32Array(20), { sampleRate: 48_000 }).pipe(fileSink({ path })));
  clock.mockRestore();
  expect(inspectRecording(path)).toMatchObject({ samples: 10, sampleRate: 48_000 });
  expect(readdirSync(cwd).sort()).toEqual(['x.sigmf-data', 'x.sigmf-meta']);
});

test('the lock of a run that was killed is taken over', () => {
  const folder = folderWith({ [LOCK]: '' });
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const work = vi.fn(() => existsSync(join(folder, LOCK)));
  withLock(join(folder, 'x.sigmf-meta'), work);
  clock.mockRestore();
  expect(work).toHaveReturnedWith(true);
  expect(readdirSync(folder)).toEqual([]);
});
