import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { channelize, inspectRecording, mergeShards } from '../../index.js';
import { tone } from '../support/block-jig.js';
import { folderWith, readFloats } from '../support/command.js';

test('absolute frequencies stay put over a retune, and are silent outside the band, also in shards', async () => {
  const captures = [433e6, 433.3e6].map((centre, i) => ({ 'core:sample_start': 20_000 * i, 'core:frequency': centre }));
  // After the retune, the tone at 433.7 MHz is what a channel at 432.7 MHz would alias to.
  const aliased = tone(20_000, 0.4);
  const halves = [tone(20_000, 0.4), tone(20_000, 0.1).map((value, i) => value + aliased[i])];
  const folder = folderWith({
    'a.sigmf-meta': JSON.stringify({ global: { 'core:datatype': 'cf32_le', 'core:sample_rate': 1e6 }, captures }),
    'a.sigmf-data': Buffer.concat(halves.map(({ buffer }) => Buffer.from(buffer))),
  });
  const split = (out, more) =>
    channelize(join(folder, 'a.sigmf-meta'), {
      at: '433.4M,432.7M',
      bandwidth: '20k',
      out: join(folder, out),
      ...more,
    });
  const { outputs, warnings } = await split('whole');
  const [kept, lost] = [433.4e6, 432.7e6].map((f) => outputs.find((each) => each.centerFrequency === f).path);
  expect(Math.hypot(...readFloats(kept).slice(-2))).toBeCloseTo(1, 1);
  expect(Math.hypot(...readFloats(lost).slice(-2))).toBe(0);
  expect(inspectRecording(kept)).toMatchObject({ centerFrequency: 433.4e6, retunes: 0 });
  expect(warnings).toEqual([expect.stringContaining('silence at 432.7 MHz')]);
  for (const index of [0, 1, 2]) await split('parts', { shard: { index, count: 3 } });
  await mergeShards(join(folder, 'parts'));
  for (const path of [kept, lost, kept.replace(/data$/, 'meta')]) {
    expect(readFileSync(path.replace('whole', 'parts')).equals(readFileSync(path))).toBe(true);
  }
});
