import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtIn } from '../../blocks/index.js';
import { breakEvenJson, breakEvenSection, breakEvenText } from '../../cli/break-even.js';
import '../../index.js';
import { findBreakEven } from '../../api/compare/break-even/break-even.js';
import { raceOf } from '../../api/compare/break-even/crossings.js';
import { compareFlowgraphs } from '../../api/compare/comparison.js';
import { Setup } from '../../api/run/setup.js';
import { folderWith } from '../support/command.js';

async function studyOf(paths, options = {}) {
  const setup = new Setup({ catalogue: builtIn, warn() {}, ...options });
  const flowgraphs = paths.map((path) => setup.load(path));
  const comparison = await compareFlowgraphs(setup, flowgraphs, { toleranceDb: -100, timed: false });
  expect(comparison.equivalent).toBe(true);
  return findBreakEven(comparison);
}

const column = (candidate, field) => candidate.costs.map((cost) => cost[field]);

test("C32: the paper's pair is counted and timed at 1, 4, 16 and 64 channels, and mixers win below 1.47", async () => {
  const study = await studyOf(['receivers/mixer-bank.yaml', 'receivers/polyphase.yaml'], { set: { symbols: '300' } });
  const [mixers, bank] = study.candidates;
  expect(study.counts).toEqual([1, 2, 4, 8, 16, 32, 50, 64]);
  study.counts.forEach((count, i) => {
    expect(mixers.costs[i].operations).toBeCloseTo(count * (4 + 1024 / 48));
    expect(mixers.costs[i].stateBytes).toBe(count * 512 * 8);
    expect(bank.costs[i].operations).toBeCloseTo(1792 / 48);
    expect(bank.costs[i].stateBytes).toBe(512 * 8);
    expect(Math.min(mixers.costs[i].speed, bank.costs[i].speed)).toBeGreaterThan(0);
  });
  expect(breakEvenText(study).join('\n')).toMatch(
    /counted: +1\.47 channels; mixer-bank wins below, polyphase above\n +measured: \S/,
  );
  expect(breakEvenJson(study).pairs[0].counted.crossings[0].channels).toBeCloseTo(28 / 19, 9);
  const plots = breakEvenSection(study).items.filter(({ kind }) => kind === 'lines');
  expect(plots[0].marks).toMatchObject([{ label: '1.47' }]);
  expect(plots[1].series[0].y).toEqual(column(mixers, 'speed').map((speed) => 1e9 / speed));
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
  expect(study.counts).toEqual([1, 2, 3, 4]);
  // The second mixer costs 4 a sample at half the rate.
  expect(column(study.candidates[0], 'operations')).toEqual([14, 28, 42, 56]);
  expect(column(study.candidates[1], 'operations')).toEqual([18, 20, 22, 24]);
}, 60_000);

test('curves may cross twice, touch, or never meet', () => {
  const race = (a, b) => raceOf([1, 2, 4], { name: 'a', costs: a }, { name: 'b', costs: b });
  expect(race([1, 3, 3], [2, 2, 6]).crossings).toMatchObject([
    { channels: 1.5, below: 'a' },
    { channels: 2.5, below: 'b' },
  ]);
  expect(race([1, 2, 4], [2, 2, 2]).crossings).toMatchObject([{ channels: 2, above: 'b' }]);
  expect(race([3, 2, 4], [2, 2, 2])).toEqual({ leader: 'b', crossings: [] });
  expect(race([2, 2, 2], [2, 2, 2]).leader).toBeUndefined();
});
