// The `channelize` command, with its files written.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../contenders/phasebank.js';
import { readFloats } from '../correctness.js';
import { noiseFile, SAMPLE_RATE, USUAL_SAMPLES } from '../inputs.js';
import { HAS_TWO_CORES, median, run } from '../processes.js';
import { megasamples, milliseconds, percent } from '../report.js';
import { fastestOf, timeInTurns } from '../speed.js';

const GRID = 64;
const SPACING = SAMPLE_RATE / GRID;
/** A thousand channels, on a grid that does not divide the sample rate. */
const NARROW_SPACING = 12_500;
const COUNTS = [1, 4, 16, 64];
const METHODS = ['bank', 'mixers', 'overlap-save'];
const MOST_EXCESS = 0.25;
/** A method this many times slower than another is timed only once. */
const OUTPACED_BY = 2.5;
const TINY_SAMPLES = 4800;
const TONE_SAMPLES = 1 << 16;
/** The command's ripple, and a little for what its stop band lets in. */
const TOLERANCE_DB = 0.2;

/** Neighbours differ by 1.6 dB or more, so a channel in the wrong place shows. */
const amplitudeAt = (frequency, spacing) => 1 + (Math.round((2 * frequency + SAMPLE_RATE) / spacing) % 5) / 4;

/** Channels of the grid moved by half a step, so that all 64 fit. */
const centres = (count) => Array.from({ length: count }, (_, c) => (((c * 27 + 7) % GRID) - (GRID - 1) / 2) * SPACING);

function toneFile(folder, frequencies, spacing) {
  const values = new Float32Array(2 * TONE_SAMPLES);
  for (const frequency of frequencies) {
    const amplitude = amplitudeAt(frequency, spacing);
    for (let n = 0; n < TONE_SAMPLES; n++) {
      const angle = (2 * Math.PI * frequency * n) / SAMPLE_RATE;
      values[2 * n] += amplitude * Math.cos(angle);
      values[2 * n + 1] += amplitude * Math.sin(angle);
    }
  }
  const path = join(folder, 'tones.cf32');
  writeFileSync(path, values);
  return path;
}

/** An entry for `timeInTurns`. It is first run on a tone in each channel, which each file must hold. */
function checkedEntry(folder, frequencies, options, spacing = SPACING) {
  const out = join(folder, 'channels');
  const command = (input) => [
    ...COMMAND,
    'channelize',
    input,
    '--sample-rate',
    `${SAMPLE_RATE}`,
    '--out',
    out,
    ...options,
  ];
  const { outputs } = JSON.parse(run([...command(toneFile(folder, frequencies, spacing)), '--json']).stdout);
  const holdsTone = ({ path, center_frequency: frequency, samples }) => {
    const middle = readFloats(path).subarray(2 * (samples >> 1));
    const gain = Math.hypot(middle[0], middle[1]) / amplitudeAt(frequency, spacing);
    return Math.abs(20 * Math.log10(gain)) <= TOLERANCE_DB;
  };
  if (outputs.length !== frequencies.length || !outputs.every(holdsTone)) {
    throw new Error(`channelize ${options.join(' ')} did not give each channel its tone`);
  }
  removeChannels(folder);
  const [short, long] = [TINY_SAMPLES, USUAL_SAMPLES].map((samples) => command(noiseFile(folder, samples).path));
  return { short, long, samples: USUAL_SAMPLES - TINY_SAMPLES };
}

const removeChannels = (folder) => rmSync(join(folder, 'channels'), { recursive: true, force: true });

const flowgraphOf = ({ long }) => run([...long, '--print-flowgraph']).stdout.replace(/^#.*\n/gm, '');

export function channelize(bench) {
  const { report, folder } = bench;
  report.section('The channelize command', '`--spacing` on 500 MB at 12.288 MS/s, with its SigMF recordings written.');
  const rows = [SPACING, NARROW_SPACING].flatMap((spacing) => {
    // A channel fits if its flat part, 80 % of the spacing, lies in the band.
    const last = Math.floor(SAMPLE_RATE / 2 / spacing - 0.4);
    const frequencies = Array.from({ length: 2 * last + 1 }, (_, c) => (c - last) * spacing);
    return (HAS_TWO_CORES ? [1, 2] : [1]).map((cores) => {
      const entry = checkedEntry(folder, frequencies, ['--spacing', `${spacing}`], spacing);
      const [result] = timeInTurns([entry], { ...bench, cores, tidy: () => removeChannels(folder) });
      const times = [result.startUp, median(result.seconds)].map(milliseconds);
      return [`${spacing / 1000} kHz`, frequencies.length, cores, megasamples(result), ...times];
    });
  });
  report.table([['spacing', 'channels', 'cores', 'MS/s', 'start-up, ms', 'whole run, ms'], ...rows]);
}

export function planner(bench) {
  const { report, folder } = bench;
  report.section(
    "The planner's choice",
    'MS/s of `channelize --at` by each `--method`, on one core, files written. Channels are 153.6 kHz wide, on a grid of 64.',
  );
  const results = COUNTS.map((count) => {
    const at = centres(count).map((frequency) => `${frequency > 0 ? '+' : ''}${frequency}`);
    const options = [`--at=${at.join()}`, '--bandwidth', `${0.8 * SPACING}`, '--threads', '1'];
    const [auto, ...entries] = ['auto', ...METHODS].map((method) =>
      checkedEntry(folder, centres(count), [...options, '--method', method]),
    );
    // Timing one flowgraph under two names would only measure the machine's noise.
    const chosen = entries.map(flowgraphOf).indexOf(flowgraphOf(auto));
    if (chosen < 0) throw new Error(`for ${count} channels, auto gives a flowgraph that no method does`);
    const timing = { ...bench, outpacedBy: OUTPACED_BY, tidy: () => removeChannels(folder) };
    const forced = timeInTurns(entries, timing);
    const excess = median(fastestOf(forced).rates) / median(forced[chosen].rates) - 1;
    return { count, excess, row: [count, ...forced.map(megasamples), METHODS[chosen], percent(excess)] };
  });
  report.table([['channels', ...METHODS, 'auto chooses', 'which takes longer by'], ...results.map(({ row }) => row)]);
  const { count, excess } = results.reduce((a, b) => (b.excess > a.excess ? b : a));
  const target = `the planner within ${percent(MOST_EXCESS)} of the fastest method`;
  report.target(excess <= MOST_EXCESS, target, `${percent(excess)} for ${count} of ${GRID} channels`);
}
