// Polyphase banks on each backend beside liquid-dsp's, on one core.
import { requireSpeedUp } from '../comparison.js';
import { liquidBanks } from '../contenders/liquid.js';
import { phasebank, whyNoNative } from '../contenders/phasebank.js';
import { bankNamed, PAPER, USUAL_SAMPLES } from '../inputs.js';
import { median } from '../processes.js';
import { isCorrect, megasamples, withSpread } from '../report.js';
import { fastestOf, race, speedUps } from '../speed.js';

const RECEIVERS = [PAPER, '64/64/512', '10/10/170', '40/28/640', '4096/4096/32768'];
const PRIMES = ['13/13/104', '1021/1021/8168'];
const TRANSMITTERS = ['64/32/512', '10/10/170', '4096/2048/32768'];
const METHOD = `One core, ${USUAL_SAMPLES / 1e6} million samples read, output dropped. Speeds are in MS/s, and liquid-dsp's is that of its fastest bank for the shape.`;

/** The least speed-up of one contender over another, on the paper's receiver and on any other shape. */
const TARGETS = [
  { ours: 'native', theirs: 'liquid-dsp', paper: 6, other: 1.5 },
  { ours: 'simd', theirs: 'liquid-dsp', paper: 3, other: 1.5 },
  { ours: 'native', theirs: 'simd', paper: 1.5, other: 1.25 },
];
const CONTENDERS = ['native', 'simd', 'liquid-dsp'];

/** The results on one bank, by contender. A peer counts only if its output is right. */
function raceOn(bank, contenders, bench) {
  const results = race(contenders, bank, USUAL_SAMPLES, bench);
  const [native, simd] = ['native', 'simd'].map((backend) => results.find(({ name }) => name === backend));
  const peers = results.filter((result) => result !== native && result !== simd && isCorrect(result.errorDb));
  return { native, simd, 'liquid-dsp': peers.length > 0 ? fastestOf(peers) : undefined };
}

export function besideLiquid(bench, title, banks) {
  const { report, folder } = bench;
  report.section(title, METHOD);
  const peers = liquidBanks(folder);
  const missing = {
    native: whyNoNative(),
    'liquid-dsp': peers.length === 0 && 'it needs a C compiler and libliquid-dev',
  };
  const ours = ['native', 'simd'].filter((name) => !missing[name]).map((backend) => phasebank(folder, { backend }));
  const races = banks.map((bank) => raceOn(bank, [...ours, ...peers], bench));
  const gains = (results, { ours, theirs }) =>
    results[ours] && results[theirs] && speedUps(results[ours], results[theirs]);

  report.table([
    ['shape', ...CONTENDERS, ...TARGETS.map(({ ours, theirs }) => `${ours} / ${theirs}`), 'errors, dB'],
    ...races.map((results, i) => [
      banks[i].name,
      ...CONTENDERS.map((name) => (results[name] ? megasamples(results[name]) : '')),
      ...TARGETS.map((target) => gains(results, target)).map((ratios) => (ratios ? withSpread(ratios) : '')),
      CONTENDERS.flatMap((name) => results[name]?.errorDb.toFixed(0) ?? []).join(', '),
    ]),
  ]);

  const names = banks.map(({ name }) => name);
  for (const target of TARGETS) {
    const subject = `${target.theirs} for ${target.ours}`;
    const reason = missing[target.ours] || missing[target.theirs];
    if (reason) {
      report.skipped(`faster than ${subject}: ${title.toLowerCase()}`, reason);
      continue;
    }
    const measured = races.map((results, i) => [names[i], gains(results, target)]).filter(([, ratios]) => ratios);
    const ratios = new Map(measured.map(([name, rounds]) => [name, median(rounds)]));
    if (names.includes(PAPER)) requireSpeedUp(report, ratios, [PAPER], target.paper, `${subject} on ${PAPER}`);
    const others = names.filter((name) => name !== PAPER);
    requireSpeedUp(report, ratios, others, target.other, `${subject}: ${title.toLowerCase()}`);
  }
}

export function receivers(bench) {
  const banks = [...RECEIVERS, ...PRIMES].map((name) => bankNamed(name, bench.folder));
  besideLiquid(bench, 'Receivers', banks);
}

export function transmitters(bench) {
  const banks = [...TRANSMITTERS, ...PRIMES].map((name) => bankNamed(`tx:${name}`, bench.folder));
  besideLiquid(bench, 'Transmitters', banks);
}

export function formats(bench) {
  const bank = bankNamed(PAPER, bench.folder);
  const banks = ['f32', 'cu8'].map((format) => ({ ...bank, format, name: `${PAPER} ${format}` }));
  besideLiquid(bench, 'Real and 8-bit input', banks);
}
