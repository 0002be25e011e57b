// GNU Radio is the judge of the importer's table.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasGnuRadio, judged } from '../../support/gnuradio.js';
import { SAME_PURPOSE } from './same-purpose.js';
import { SAME_SAMPLES } from './same-samples.js';

/** The power of the difference over that of GNU Radio's samples, in dB. */
function errorOf(ours, theirs) {
  let [error, power] = [1e-300, 1e-200];
  for (let n = 0; n < Math.min(ours.length, theirs.length); n++) {
    error += (ours[n] - theirs[n]) ** 2;
    power += theirs[n] ** 2;
  }
  return 10 * Math.log10(error / power);
}

describe.skipIf(!hasGnuRadio)('beside GNU Radio, where it is installed', () => {
  let [folder, run] = [];
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'phasebank-'));
    run = judged([...SAME_SAMPLES, ...SAME_PURPOSE], folder);
  }, 400_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.for(SAME_SAMPLES)('$title gives the same samples', async (trial) => {
    const { ours, theirs } = await run(trial);
    theirs.forEach((expected, port) => {
      // Where a run ends, GNU Radio leaves out what does not fill a block's last frame.
      expect(expected.length).toBeGreaterThan(0.9 * ours[port].length);
      expect(ours[port].length).toBeGreaterThan(0.98 * expected.length);
      expect(errorOf(ours[port], expected)).toBeLessThan(trial.limit);
    });
  });

  test.for(SAME_PURPOSE)('$title does the same job, and a note says that it differs', async (trial) => {
    const { ours, theirs, notes } = await run(trial);
    expect(notes.map(({ message }) => message).join()).toMatch(/our own|random numbers/);
    const [expected, found] = [theirs, ours].map((outputs) => outputs.flatMap((values) => trial.measure(values)));
    if (trial.wanted) expect(expected).toEqual(trial.wanted);
    found.forEach((value, i) => {
      expect(Math.abs(value - expected[i]), `${found} against ${expected}`).toBeLessThanOrEqual(trial.within);
    });
  });
});
