// Silence beside noise. Many cores are slow on subnormal numbers, those below 1.2e-38.
import { rmSync } from 'node:fs';
import { lowPass, phasebank, polyphase } from '../contenders/phasebank.js';
import { bankNamed, noiseFile, PAPER, SAMPLE_RATE, USUAL_SAMPLES } from '../inputs.js';
import { median } from '../processes.js';
import { megasamples, percent } from '../report.js';
import { entry, speedUps, timeTogether } from '../speed.js';

/** Ordinary noise in a file of its own. How far its share is from 100 % is the error of the method. */
const CONTROL = 0.5;
/** What counts as "as fast". */
const LEAST_SHARE = 0.9;
/** A length that no other section uses. How fast a file reads depends on its age, so all of these are new. */
const SAMPLES = 2 * USUAL_SAMPLES;

const resampler = () => ({ resample: { type: 'resampler', output_rate: SAMPLE_RATE / 48 + 1 } });
const mixer = () => ({ tune: { type: 'mixer', frequency: 100_100 } });
const overlapSave = (bank) => ({ bank: { ...polyphase(bank).bank, type: 'overlap_save', channels: '0..7' } });
const CASES = [
  ['channelizer', PAPER, polyphase],
  ['synthesizer', 'tx:64/64/512', polyphase],
  ['fir', PAPER, lowPass],
  // Every other tap of this one is a zero of the sinc, which float64 leaves at about 1e-17.
  ['half-band fir', '2/2/31', lowPass],
  ['resampler', PAPER, resampler],
  ['overlap_save', PAPER, overlapSave],
  ['mixer', PAPER, mixer],
];

export async function levels(bench) {
  const { report, folder } = bench;
  report.section(
    'Silence',
    'One core, 125 million samples, output dropped. The speed on noise of each peak level, as a share of that at level 1, ' +
      `by processor time. Level ${CONTROL} is a control.`,
  );
  const files = [1, CONTROL, 0];
  const results = [];
  for (const [block, shape, chain] of CASES) {
    const [contender, bank] = [phasebank(folder, { chain }), bankNamed(shape, folder)];
    const entries = files.map((level) => entry(contender, { ...bank, level }, SAMPLES, folder));
    const [noise, ...others] = await timeTogether(entries, bench);
    const [control, share] = others.map((result) => median(speedUps(result, noise)));
    results.push({ block, noise, control, share });
  }
  for (const level of files) rmSync(noiseFile(folder, SAMPLES, { level }).path);
  report.table([
    ['block', 'level 1, MS/s', CONTROL, 0],
    ...results.map(({ block, noise, control, share }) => [block, megasamples(noise), ...[control, share].map(percent)]),
  ]);
  const { block, share } = results.reduce((a, b) => (b.share < a.share ? b : a));
  const target = `silence at least ${percent(LEAST_SHARE)} as fast as noise`;
  report.target(share >= LEAST_SHARE, target, `${percent(share)} in ${block}`);
}
