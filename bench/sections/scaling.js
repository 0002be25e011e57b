// phasebank beside itself: more threads, more input, more paths, and next to no input.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, phasebank } from '../contenders/phasebank.js';
import { bankNamed, noiseFile, PAPER, SAMPLE_RATE, USUAL_SAMPLES } from '../inputs.js';
import { HAS_TWO_CORES, median, peakMegabytes } from '../processes.js';
import { megasamples, milliseconds, withSpread } from '../report.js';
import { entry, race, speedUps, timeInTurns, wholeSpeedUp } from '../speed.js';

/** 2 GB as cf32. */
const LONG_SAMPLES = 4 * USUAL_SAMPLES;
const LEAST_THREAD_GAIN = 1.6;
const MOST = { timeGrowth: 11, megabytes: 200, memoryGrowth: 1.25, startUpSeconds: 0.15 };
const PATHS = [64, 256, 1024, 4096, 16_384];
const TAPS_A_PATH = 8;
const TINY_SAMPLES = 4800;

export function threads(bench) {
  const { report, folder } = bench;
  const target = `two threads at least ${LEAST_THREAD_GAIN} times one on ${PAPER}`;
  report.section('Threads', 'Two cores, 250 million samples read, output dropped.');
  if (!HAS_TWO_CORES) return report.skipped(target, 'there is one core');
  const contenders = [1, 2].map((count) => phasebank(folder, { threads: count }));
  const rows = [PAPER, '1024/1024/8192', 'tx:64/32/512'].map((name) => {
    const [one, two] = race(contenders, bankNamed(name, folder), LONG_SAMPLES, { ...bench, cores: 2 });
    const gains = speedUps(two, one);
    if (name === PAPER) report.target(median(gains) >= LEAST_THREAD_GAIN, target, median(gains).toFixed(2));
    return [name, megasamples(one), megasamples(two), withSpread(gains), wholeSpeedUp(two, one).toFixed(2)];
  });
  report.table([['shape', 'one thread, MS/s', 'two threads, MS/s', 'times faster', 'with start-up'], ...rows]);
}

export function length(bench) {
  const { report, folder } = bench;
  report.section('Ten times the input', `${PAPER} on one core, output dropped.`);
  const bank = bankNamed(PAPER, folder);
  const entries = [LONG_SAMPLES / 10, LONG_SAMPLES].map((samples) => entry(phasebank(folder), bank, samples, folder));
  const [small, large] = timeInTurns(entries, bench).map(({ long, seconds, startUp }) => ({
    seconds: median(seconds) - startUp,
    megabytes: peakMegabytes(long),
  }));
  const row = (name, { seconds, megabytes }) => [name, milliseconds(seconds), megabytes.toFixed(0)];
  report.table([['file', 'time, ms', 'peak memory, MB'], row('200 MB', small), row('2 GB', large)]);
  const atMost = (value, most, text) => report.target(value <= most, text, value.toFixed(2));
  const tenfold = (most, what) => `ten times the input in at most ${most} times the ${what}`;
  atMost(large.seconds / small.seconds, MOST.timeGrowth, tenfold(MOST.timeGrowth, 'time'));
  atMost(large.megabytes / small.megabytes, MOST.memoryGrowth, tenfold(MOST.memoryGrowth, 'memory'));
  report.target(large.megabytes < MOST.megabytes, `under ${MOST.megabytes} MB`, `${large.megabytes.toFixed(0)} MB`);
}

export function paths(bench) {
  const { report, folder } = bench;
  report.section('Cost against M', `D = M and ${TAPS_A_PATH} taps a path, on one core, output dropped.`);
  const banks = PATHS.map((count) => bankNamed(`${count}/${count}/${TAPS_A_PATH * count}`, folder));
  const entries = banks.map((bank) => entry(phasebank(folder), bank, USUAL_SAMPLES, folder));
  const results = timeInTurns(entries, bench);
  const rows = results.map((result, i) => [
    1e9 / median(result.rates),
    median(speedUps(results[0], result)),
    Math.log(PATHS[i]) / Math.log(PATHS[0]),
  ]);
  report.table([
    ['M', 'ns a sample', `over that of M = ${PATHS[0]}`, `log M / log ${PATHS[0]}`],
    ...rows.map((row, i) => [PATHS[i], ...row.map((value) => value.toFixed(2))]),
  ]);
  const worst = Math.max(...rows.slice(1).map(([, growth, logarithm]) => growth / logarithm));
  report.target(worst <= 1, 'the cost of a sample grows no faster than log M', `${worst.toFixed(2)} of that`);
}

export function startUp(bench) {
  const { report, folder, rounds } = bench;
  report.section(
    'Start-up',
    `\`phasebank run receivers/polyphase.yaml\` on ${TINY_SAMPLES} samples, ${4 * rounds} runs.`,
  );
  const empty = join(folder, 'empty.js');
  writeFileSync(empty, '');
  const input = ['--input', noiseFile(folder, TINY_SAMPLES).path, '--sample-rate', `${SAMPLE_RATE}`];
  const commands = {
    short: [process.execPath, empty],
    long: [...COMMAND, 'run', 'receivers/polyphase.yaml', ...input],
  };
  const results = (HAS_TWO_CORES ? [1, 2] : [1]).map((cores) => {
    const [{ startUp: node, seconds }] = timeInTurns([commands], { rounds: 4 * rounds, cores });
    return { cores, times: [node, median(seconds), median(seconds) - node] };
  });
  report.table([
    ['cores', 'empty Node, ms', 'phasebank, ms', 'more, ms'],
    ...results.map(({ cores, times }) => [cores, ...times.map(milliseconds)]),
  ]);
  const worst = Math.max(...results.map(({ times }) => times[2]));
  const target = `start-up at most ${milliseconds(MOST.startUpSeconds)} ms more than an empty Node program`;
  report.target(worst <= MOST.startUpSeconds, target, `${milliseconds(worst)} ms`);
}
