// Both kinds of receiver beside GNU Radio's.
import { compare, requireSpeedUp } from '../comparison.js';
import { findGnuRadio } from '../contenders/gnuradio.js';
import { mixerBank, phasebank } from '../contenders/phasebank.js';
import { bankNamed, PAPER, USUAL_SAMPLES } from '../inputs.js';
import { HAS_TWO_CORES } from '../processes.js';

/** GNU Radio's bank fails to allocate its buffers at 1,024 paths. */
const SHAPES = [PAPER, '10/10/170'];
const MIXER_SAMPLES = USUAL_SAMPLES / 10;
const LEAST_SPEED_UP = { bank: 8, mixers: 1.5 };
const MISSING = 'no Python here can import gnuradio';

export function gnuradio(bench) {
  const { report, folder } = bench;
  const target = `GNU Radio's bank on ${PAPER}, two cores each`;
  const peer = findGnuRadio();
  report.section("Beside GNU Radio's channelizer");
  if (!peer || !HAS_TWO_CORES) return report.skipped(`faster than ${target}`, peer ? 'there is one core' : MISSING);
  report.say(`Two cores, ${USUAL_SAMPLES / 1e6} million samples, output dropped. GNU Radio ${peer.version}.`);
  const banks = SHAPES.map((name) => bankNamed(name, folder));
  const contenders = [phasebank(folder, { threads: 2 }), peer.channelizer];
  const ratios = compare({ ...bench, cores: 2 }, contenders, banks);
  requireSpeedUp(report, ratios, [PAPER], LEAST_SPEED_UP.bank, target);
}

export function mixers(bench) {
  const { report, folder } = bench;
  const target = "GNU Radio's 50 mixers, one core each";
  const peer = findGnuRadio();
  report.section('A bank of 50 mixers');
  if (!peer) return report.skipped(`faster than ${target}`, MISSING);
  report.say(`One core, ${MIXER_SAMPLES / 1e6} million samples, output dropped. GNU Radio ${peer.version}.`);
  const channels = Array.from({ length: 50 }, (_, c) => c - 25);
  const bank = { ...bankNamed(PAPER, folder), name: `50 of ${PAPER}`, channels };
  const ratios = compare(bench, [phasebank(folder, { chain: mixerBank }), peer.mixers], [bank], {
    samples: MIXER_SAMPLES,
  });
  requireSpeedUp(report, ratios, [bank.name], LEAST_SPEED_UP.mixers, target);
}
