// The `listen` command beside the same receivers in GNU Radio, from start to exit.
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findGnuRadio } from '../contenders/gnuradio.js';
import { COMMAND } from '../contenders/phasebank.js';
import { noise } from '../inputs.js';
import { median, run } from '../processes.js';
import { withSpread } from '../report.js';

const [RATE, AUDIO_RATE, SECONDS] = [2_400_000, 48_000, 20];
const [STATION, TONE] = [325_000, 1000];
/** The tone's least share of the power in a station's audio. */
const LEAST_PURITY = 0.95;

const TURN = 2 * Math.PI;
/** The integral of deviation·cos(2πft), in radians. */
const swing = (deviation, frequency, t) => (deviation / frequency) * Math.sin(TURN * frequency * t);

/** Each signal is a function from time to its phase. The stereo station has the tone on both sides. */
const BANDS = {
  broadcast: [(t) => TURN * STATION * t + swing(30e3, TONE, t) - (7.5e3 / 19e3) * Math.cos(TURN * 19e3 * t)],
  narrow: Array.from({ length: 10 }, (_, i) => (t) => TURN * (STATION + (i - 6) * 150e3) * t + swing(2500, TONE, t)),
};

const at = [`--at=+${STATION}`, '--mode', 'wfm'];
const JOBS = [
  { name: 'broadcast FM, stereo', band: 'broadcast', options: at, peer: 'wfm', least: 1.5 },
  { name: 'broadcast FM, mono', band: 'broadcast', options: [...at, '--mono'], peer: 'mono' },
  {
    name: '95 channels of narrow FM with squelch',
    band: 'narrow',
    options: ['--spacing', '25k', '--mode', 'nfm', '--squelch', 'auto'],
    peer: 'nfm',
    least: 3,
  },
];

/** One second of the band in noise, over and over. */
function bandFile(folder, band) {
  const path = join(folder, `${band}.cf32`);
  if (existsSync(path)) return path;
  // The signals alone repeat at the tone's rate.
  const period = new Float64Array((2 * RATE) / TONE).map((_, i) =>
    BANDS[band].reduce((sum, phase) => sum + 0.05 * Math.cos(phase((i >> 1) / RATE) - ((i % 2) * TURN) / 4), 0),
  );
  const second = noise(RATE, 0.005).map((value, i) => value + period[i % period.length]);
  for (let i = 0; i < SECONDS; i++) appendFileSync(path, second);
  return path;
}

/** Of the last second of a 16-bit WAV file's last channel. */
function purityOf(path) {
  const file = readFileSync(path);
  const frameBytes = 2 * file.readUInt16LE(file.indexOf('fmt ') + 10);
  let [re, im, energy] = [0, 0, 0];
  for (let n = 0; n < AUDIO_RATE; n++) {
    const value = file.readInt16LE(file.length - 2 - n * frameBytes);
    re += value * Math.cos((TURN * TONE * n) / AUDIO_RATE);
    im += value * Math.sin((TURN * TONE * n) / AUDIO_RATE);
    energy += value ** 2;
  }
  return (2 * (re ** 2 + im ** 2)) / (AUDIO_RATE * energy);
}

export function listen({ report, folder, rounds }) {
  const gnuRadio = findGnuRadio();
  report.section('The listen command');
  if (!gnuRadio) return report.skipped('listen faster than GNU Radio', 'no Python here can import gnuradio');
  report.say(`One core, ${SECONDS} s at 2.4 MS/s, from start to exit with WAV files. GNU Radio ${gnuRadio.version}.`);
  const out = join(folder, 'audio');
  const timed = (command) => {
    const { seconds } = run(command);
    const purity = purityOf(join(out, `channel_${STATION}Hz.wav`));
    if (!(purity > LEAST_PURITY)) throw new Error(`${command.join(' ')} did not give the station's tone`);
    rmSync(out, { recursive: true });
    return seconds;
  };
  const rows = JOBS.map(({ name, band, options, peer, least }) => {
    const input = bandFile(folder, band);
    const commands = [
      [...COMMAND, 'listen', input, '--sample-rate', `${RATE}`, '--threads', '1', '--out', out, ...options],
      gnuRadio.fm(peer, input, out, `${STATION}`),
    ];
    const times = Array.from({ length: rounds }, () => commands.map(timed));
    const ratios = times.map(([ours, theirs]) => theirs / ours);
    if (least) report.target(median(ratios) >= least, `${name}: ${least} times GNU Radio`, median(ratios).toFixed(2));
    return [name, ...[0, 1].map((side) => median(times.map((round) => round[side])).toFixed(2)), withSpread(ratios)];
  });
  report.table([['job', 'phasebank, s', 'GNU Radio, s', 'times as fast'], ...rows]);
}
