import { USUAL_SAMPLES } from './inputs.js';
import { median } from './processes.js';
import { isCorrect, megasamples, withSpread } from './report.js';
import { fastestOf, race, speedUps, wholeSpeedUp } from './speed.js';

const HEADINGS = ['shape', 'ours, MS/s', 'peer', 'MS/s', 'times faster', 'with start-up', 'errors, dB'];

const error = ({ errorDb }) => `${errorDb.toFixed(0)}${isCorrect(errorDb) ? '' : ' (wrong)'}`;

/**
 * Prints a row for each bank: ours beside the fastest peer that gave the right output, or the fastest if none did.
 * Gives the speed-ups by the bank's name, where there was such a right peer.
 */
export function compare(bench, [ours, ...peers], banks, { samples = USUAL_SAMPLES } = {}) {
  const ratios = new Map();
  const rows = banks.map((bank) => {
    const [own, ...others] = race([ours, ...peers], bank, samples, bench);
    if (others.length === 0) return [bank.name, megasamples(own), 'none', '', '', '', error(own)];
    const right = others.filter(({ errorDb }) => isCorrect(errorDb));
    const peer = fastestOf(right.length > 0 ? right : others);
    if (right.length > 0) ratios.set(bank.name, median(speedUps(own, peer)));
    const gains = [withSpread(speedUps(own, peer)), wholeSpeedUp(own, peer).toFixed(2)];
    return [bank.name, megasamples(own), peer.name, megasamples(peer), ...gains, `${error(own)}, ${error(peer)}`];
  });
  bench.report.table([HEADINGS, ...rows]);
  return ratios;
}

/** Judges the least of the speed-ups on the named shapes. */
export function requireSpeedUp(report, ratios, names, least, text) {
  const target = `at least ${least} times ${text}`;
  const measured = names.filter((name) => ratios.has(name));
  const missing = names.filter((name) => !ratios.has(name));
  if (missing.length > 0) report.skipped(target, `no peer gave the right output on ${missing.join(', ')}`);
  if (measured.length === 0) return;
  const worst = measured.reduce((a, b) => (ratios.get(b) < ratios.get(a) ? b : a));
  report.target(ratios.get(worst) >= least, target, `${ratios.get(worst).toFixed(2)} on ${worst}`);
}
