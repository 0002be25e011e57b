// Programs written against a release keep working, and what it stored still opens. c018c17/ was written by that commit.
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, phasebank, ROOT, readFloats } from '../support/command.js';
import { SURFACE } from './surface.js';

const RELEASE = join(ROOT, 'test/release/c018c17');
const released = JSON.parse(readFileSync(join(RELEASE, 'surface.json'), 'utf8'));

test.each(Object.keys(SURFACE))('the released %s are all still there', async (part) => {
  const today = new Set(await SURFACE[part](ROOT));
  expect(released[part].length).toBeGreaterThan(100);
  expect(released[part].filter((fact) => !today.has(fact))).toEqual([]);
});

describe('what the release stored', () => {
  function stored() {
    const cwd = folderWith();
    cpSync(join(RELEASE, 'stored'), cwd, { recursive: true });
    return { cwd, command: (line) => phasebank([...line.split(' '), '--json'], { cwd }) };
  }

  /** A 1 kHz tone at 8 kS/s through the mean of two samples. */
  const levelOf = (amplitude) => expect.closeTo(20 * Math.log10(amplitude * Math.cos(Math.PI / 8)), 1);
  const levels = ({ rows }) => rows.map(({ results }) => results.level.total);

  /** The tone is 0.5 of full scale, 100 Hz above the centre of the channel at +2 kHz. */
  function expectTone(cwd, { outputs }) {
    expect(outputs.map((output) => output.center_frequency)).toEqual([99_998_000, 100_000_000, 100_002_000]);
    const [quiet, , loud] = outputs.map(({ path }) => readFloats(join(cwd, path)));
    expect(loud.length).toBe(2 * 250);
    for (let n = 60; n < 250; n++) {
      const [re, im, beforeRe, beforeIm] = [0, 1, -2, -1].map((i) => loud[2 * n + i]);
      expect(Math.hypot(re, im)).toBeCloseTo(0.5, 1);
      expect(Math.atan2(im * beforeRe - re * beforeIm, re * beforeRe + im * beforeIm)).toBeCloseTo(Math.PI / 10, 3);
      expect(Math.hypot(quiet[2 * n], quiet[2 * n + 1])).toBeLessThan(1e-3);
    }
  }

  test('a flowgraph runs, and meets its checks', () => {
    const { json } = stored().command('run study.yaml --set amplitude=2');
    expect(json).toMatchObject({ ok: true, results: { level: { total: levelOf(2) } } });
  });

  test.each(['tones.sigmf-meta', 'tones.wav'])('%s is read with its rate and centre', (name) => {
    const { cwd, command } = stored();
    expect(command(`info ${name}`).json).toMatchObject({ sample_rate: 8000, center_frequency: 100e6, samples: 1000 });
    expectTone(cwd, command(`channelize ${name} --spacing 2k --out split`).json);
  });

  test('a half-done sweep goes on, and runs only what is left', () => {
    const { cwd, command } = stored();
    const points = join(cwd, 'half-done-sweep/points');
    const stamps = () => readdirSync(points).map((name) => `${name} ${statSync(join(points, name)).mtimeMs}`);
    const before = stamps();
    const { json } = command('sweep study.yaml --vary amplitude=1,2,4 --out half-done-sweep');
    expect(levels(json)).toEqual([1, 2, 4].map(levelOf));
    expect(stamps()).toEqual(expect.arrayContaining(before));
    expect(stamps()).toHaveLength(3);
  });

  test('the shards of a sweep merge', () => {
    expect(levels(stored().command('merge sweep-shards').json)).toEqual([1, 2, 4].map(levelOf));
  });

  test('the shards of a split recording merge', () => {
    const { cwd, command } = stored();
    expectTone(cwd, command('merge channel-shards').json);
  });

  test('a half-done set of shards is finished and merged', () => {
    const { cwd, command } = stored();
    expect(command('channelize tones.sigmf-meta --spacing 2k --out half-done-shards --shard 1/2').status).toBe(0);
    expectTone(cwd, command('merge half-done-shards').json);
  });
});
