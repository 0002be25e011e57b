// Polyphase banks beside liquid-dsp's, on one core.
import { compare, requireSpeedUp } from '../comparison.js';
import { liquidBanks } from '../contenders/liquid.js';
import { phasebank } from '../contenders/phasebank.js';
import { bankNamed, PAPER, USUAL_SAMPLES } from '../inputs.js';

const RECEIVERS = [PAPER, '64/64/512', '64/32/512', '10/10/170', '40/28/640', '1024/1024/8192', '4096/4096/32768'];
const PRIMES = ['13/13/104', '1021/1021/8168'];
const TRANSMITTERS = ['64/64/512', '64/32/512', '10/10/170', '40/20/640', '1024/1024/8192', '4096/2048/32768'];
const LEAST_SPEED_UP = { paper: 3, other: 1.5 };
const METHOD = `One core, ${USUAL_SAMPLES / 1e6} million samples read, output dropped. The peer is liquid-dsp's fastest bank for the shape.`;

export function besideLiquid(bench, title, banks) {
  const { report, folder } = bench;
  report.section(title, METHOD);
  const peers = liquidBanks(folder);
  const ratios = compare(bench, [phasebank(folder), ...peers], banks);
  const subject = `liquid-dsp: ${title.toLowerCase()}`;
  if (peers.length === 0) return report.skipped(`faster than ${subject}`, 'it needs a C compiler and libliquid-dev');
  const names = banks.map(({ name }) => name);
  if (names.includes(PAPER)) requireSpeedUp(report, ratios, [PAPER], LEAST_SPEED_UP.paper, `liquid-dsp on ${PAPER}`);
  const others = names.filter((name) => name !== PAPER);
  requireSpeedUp(report, ratios, others, LEAST_SPEED_UP.other, subject);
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
