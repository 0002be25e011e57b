import { expect, test } from 'vitest';
import { designFilter } from '../../../index.js';

const PAPER = { design: 'remez', sampleRate: '12.288M', passband: '96k', stopband: '160k', length: 512 };

/** The highest side lobe in the octave above this many kHz. */
function lobeDb(taps, from) {
  const gain = (f) => taps.reduce((sum, tap, n) => sum + tap * Math.cos((2 * Math.PI * f * (n - 255.5)) / 12288), 0);
  return 20 * Math.log10(Math.max(...Array.from({ length: 400 }, (_, i) => Math.abs(gain(from * (1 + i / 400))))));
}

test('refitting eight taps at each end makes flat side lobes fall, and leaves the other taps alone', () => {
  const [flat, falling] = [designFilter(PAPER), designFilter({ ...PAPER, endTaps: 8 })];
  expect(lobeDb(flat.taps, 1280)).toBeCloseTo(lobeDb(flat.taps, 160), 0);
  expect(lobeDb(falling.taps, 1280)).toBeLessThan(lobeDb(falling.taps, 160) - 3 * 5);
  expect(falling.stopbandPowerDb).toBeLessThan(flat.stopbandPowerDb - 12);
  const scale = falling.taps[255] / flat.taps[255];
  for (let n = 8; n < 504; n++) expect(falling.taps[n]).toBeCloseTo(scale * flat.taps[n], 12);
});
