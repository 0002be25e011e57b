import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { phasebank, ROOT } from '../support/command.js';
import { run } from './support.js';

/** The Gaussian tail, by Craig's integral. */
function q(x) {
  const angles = Array.from({ length: 1000 }, (_, i) => ((i + 0.5) * Math.PI) / 2000);
  return angles.reduce((sum, angle) => sum + Math.exp(-(x ** 2) / (2 * Math.sin(angle) ** 2)), 0) / 2000;
}

const THEORY = {
  qpsk: (ebn0) => q(Math.sqrt(2 * 10 ** (ebn0 / 10))),
  qam16(ebn0) {
    const x = Math.sqrt(0.8 * 10 ** (ebn0 / 10));
    return (3 * q(x) + 2 * q(3 * x) - q(5 * x)) / 4;
  },
};

// The last point of each is just under 1e-4. With 400 errors there, 0.3 dB is ten standard deviations.
test.each([
  ['qpsk', 0, '12k'],
  ['qpsk', 6, '120k'],
  ['qpsk', 8.5, '1.2M'],
  ['qam16', 4, '12k'],
  ['qam16', 10, '120k'],
  ['qam16', 12.3, '1.2M'],
])('%s at an Eb/N0 of %d dB is within 0.3 dB of theory', async (constellation, ebn0, bits) => {
  const { errors } = (await run('studies/error-rate', { constellation, ebn0, bits })).results;
  const theory = THEORY[constellation];
  expect(errors.rate).toBeLessThan(theory(ebn0 - 0.3));
  expect(errors.rate).toBeGreaterThan(theory(ebn0 + 0.3));
  expect(errors.theory / theory(ebn0)).toBeCloseTo(1, 4);
});

test("the study's pulse is what the command in its comment makes", () => {
  const read = (name) => readFileSync(join(ROOT, 'flowgraphs/studies', name), 'utf8');
  const [, command] = /phasebank (design .*) --out/.exec(read('error-rate.yaml'));
  const taps = (text) => text.trim().split('\n').map(Number);
  const made = taps(phasebank([...command.split(' '), '--out', '-']).stdout);
  expect(taps(read('pulse.txt'))).toEqual(made.map((tap) => expect.closeTo(tap, 12)));
});

test("leakage falls with the taps as Kaiser's formula says", async () => {
  const [short, long] = await Promise.all(
    [128, 384].map(async (length) => (await run('studies/leakage', { length })).results.leakage.worst),
  );
  // 2.285 dB for each tap and each radian a sample of transition. The formula is for the highest lobe, not the mean.
  const predicted = 2.285 * 256 * ((2 * Math.PI * 0.2) / 16);
  expect(Math.abs(short - long - predicted)).toBeLessThan(0.1 * predicted);
});
