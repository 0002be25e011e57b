import { join } from 'node:path';
import { expect, test } from 'vitest';
import { raceOf } from '../../api/compare/break-even/crossings.js';
import { breakEvenSection, breakEvenText } from '../../cli/break-even.js';
import { compareFlowgraphs } from '../../index.js';
import { folderWith } from '../support/command.js';

async function studyOf(paths, options = {}) {
  const comparison = await compareFlowgraphs(paths, { ...options, breakEven: true });
  expect(comparison.equivalent).toBe(true);
  return comparison.breakEven;
}

const column = (candidate, field) => candidate.points.map((cost) => cost[field]);

test("the paper's pair is counted and timed at 1, 4, 16 and 64 channels, and mixers win below 1.47", async () => {
  const study = await studyOf(['receivers/mixer-bank.yaml', 'receivers/polyphase.yaml'], {
    variables: { symbols: '300' },
  });
  const [mixers, bank] = study.candidates;
  expect(column(study.candidates[0], 'channels')).toEqual([1, 2, 4, 8, 16, 32, 50, 64]);
  column(study.candidates[0], 'channels').forEach((count, i) => {
    expect(mixers.points[i].opsPerInput).toBeCloseTo(count * (4 + 1024 / 48));
    expect(mixers.points[i].stateBytes).toBe(count * 512 * 8);
    expect(bank.points[i].opsPerInput).toBeCloseTo(1792 / 48);
    expect(bank.points[i].stateBytes).toBe(512 * 8);
    expect(Math.min(mixers.points[i].samplesPerSecond, bank.points[i].samplesPerSecond)).toBeGreaterThan(0);
  });
  expect(breakEvenText(study).join('\n')).toMatch(
    /counted: +1\.47 channels; mixer-bank wins below, polyphase above\n +measured: \S/,
  );
  expect(study.pairs[0].counted.crossings[0].channels).toBeCloseTo(28 / 19, 9);
  const plots = breakEvenSection(study).items.filter(({ kind }) => kind === 'lines');
  expect(plots[0].marks).toMatchObject([{ label: '1.47' }]);
  expect(plots[1].series[0].y).toEqual(column(mixers, 'samplesPerSecond').map((speed) => 1e9 / speed));
}, 60_000);

test("it rewrites users' flowgraphs, with their own source, several outputs and a value for each channel", async () => {
  const file = (blocks, row) => `version: 1
outputs: [a, b]
blocks:
  air: { type: noise_source, sample_rate: 4k, samples: 20000 }
${blocks}
  trim: { type: mixer, frequency: [10, 20, 30] }
connections: [air -> ${row} -> trim, trim -> one -> a, trim -> two -> b]`;
  const taps = '[1, 2, 3, 4, 4, 3, 2, 1]';
  const folder = folderWith({
    'a.yaml': file(
      `  tune: { type: mixer, frequency: [1k, 0, -1k] }
  low: { type: fir, taps: ${taps}, decimation: 2 }
  one: { type: select, channels: 0 }
  two: { type: select, channels: [1, 2] }`,
      'tune -> low',
    ),
    'b.yaml': file(
      `  split: { type: channelizer, paths: 4, decimation: 2, taps: ${taps}, channels: [1, 0, -1] }
  one: { type: select, channels: 1 }
  two: { type: select, channels: [0, -1] }`,
      'split',
    ),
  });
  const study = await studyOf([join(folder, 'a.yaml'), join(folder, 'b.yaml')]);
  expect(column(study.candidates[0], 'channels')).toEqual([1, 2, 3, 4]);
  // The second mixer costs 4 a sample at half the rate.
  expect(column(study.candidates[0], 'opsPerInput')).toEqual([14, 28, 42, 56]);
  expect(column(study.candidates[1], 'opsPerInput')).toEqual([18, 20, 22, 24]);
}, 60_000);

test('curves may cross twice, touch, or never meet', () => {
  const race = (a, b) => raceOf([1, 2, 4], { name: 'a', costs: a }, { name: 'b', costs: b });
  expect(race([1, 3, 3], [2, 2, 6]).crossings).toMatchObject([
    { channels: 1.5, cheaperBelow: 'a' },
    { channels: 2.5, cheaperBelow: 'b' },
  ]);
  expect(race([1, 2, 4], [2, 2, 2]).crossings).toMatchObject([{ channels: 2, cheaperAbove: 'b' }]);
  expect(race([3, 2, 4], [2, 2, 2])).toEqual({ cheaperAtFirst: 'b', crossings: [] });
  expect(race([2, 2, 2], [2, 2, 2]).cheaperAtFirst).toBeNull();
});
