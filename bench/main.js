// Speed beside other channelizers, and peak memory. Exits 1 if a target is missed.
//   npm run bench -- [--all] [--rounds N] [PATHS/DECIMATION/TAPS ...] [tx:PATHS/INTERPOLATION/TAPS ...]
//
// A contender is { name, supports(bank), command(bank, input, output) }. Its command reads a cf32 file and ends a frame
// on every D-th sample. Given an output, it writes channels 0 to M − 1 there, interleaved; otherwise it drops them.
// A transmitter reads such interleaved channels and gives one stream. Both are timed in samples of the wide signal.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { liquidBanks } from './contenders/liquid.js';
import { phasebank } from './contenders/phasebank.js';
import { bankNamed, noiseFile, SAMPLE_BYTES } from './inputs.js';
import { peakMegabytes } from './memory.js';
import { median, ONE_CORE, printTable } from './processes.js';
import { race, speedUp, wholeSpeedUp } from './speed.js';

const PAPER = '64/48/512';
const TRANSMITTERS = ['tx:64/64/512', 'tx:64/32/512'];
const OTHER_SHAPES = [
  '64/64/512',
  '64/32/512',
  '10/10/170',
  '40/28/640',
  '1024/1024/8192',
  '4096/4096/32768',
  '13/13/104',
  '1021/1021/8168',
  'tx:10/10/170',
  'tx:40/20/640',
  'tx:13/13/104',
  'tx:1024/1024/8192',
  'tx:4096/2048/32768',
];
const LEAST_SPEED_UP = { paper: 3, other: 1.5 };
const MEMORY = { mostMegabytes: 200, mostGrowth: 1.25 };
const [SMALL_BYTES, LARGE_BYTES] = [50e6, 500e6];

function target(met, text) {
  console.log(`${met ? 'met' : 'NOT MET'}: ${text}`);
  if (!met) process.exitCode = 1;
}

function reportSpeed(bank, [ours, ...peers]) {
  const row = (result) => {
    const { median: ratio, least, most } = speedUp(ours, result);
    return [
      result.name,
      (median(result.rates) / 1e6).toFixed(1),
      result === ours ? '' : `${ratio.toFixed(2)} (${least.toFixed(2)} to ${most.toFixed(2)})`,
      result === ours ? '' : wholeSpeedUp(ours, result).toFixed(2),
      (result.startUp * 1000).toFixed(0),
      `${result.errorDb.toFixed(0)}${result.correct ? '' : ' (wrong)'}`,
    ];
  };
  console.log();
  printTable([
    [bank.name, 'MS/s', 'phasebank is faster by', 'with start-up', 'start-up, ms', 'error, dB'],
    ...[ours, ...peers].map(row),
  ]);
  target(ours.correct, 'the output equals the formula');
  if (peers.length === 0) return;
  const least = bank.name === PAPER ? LEAST_SPEED_UP.paper : LEAST_SPEED_UP.other;
  target(
    peers.every((peer) => speedUp(ours, peer).median >= least),
    `at least ${least} times every peer`,
  );
}

function reportMemory(contender, bank, inputs) {
  const [small, large] = inputs.map(({ path }) => peakMegabytes(contender.command(bank, path)));
  console.log(
    `\nPeak memory on ${bank.name}: ${small.toFixed(0)} MB on a 50 MB file, ${large.toFixed(0)} MB on a 500 MB file`,
  );
  target(large < MEMORY.mostMegabytes, `under ${MEMORY.mostMegabytes} MB`);
  target(large <= MEMORY.mostGrowth * small, `at most ${MEMORY.mostGrowth} times as much on the larger file`);
}

function benchmark(folder) {
  const options = { all: { type: 'boolean' }, rounds: { type: 'string', default: '5' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds takes a positive whole number');
  const rounds = Number(values.rounds);
  const shapes = positionals.length > 0 ? positionals : [PAPER, ...TRANSMITTERS, ...(values.all ? OTHER_SHAPES : [])];
  const banks = shapes.map((name) => bankNamed(name, folder));
  const ours = phasebank(folder);
  const contenders = [ours, ...liquidBanks(folder)];
  const [small, large] = [SMALL_BYTES, LARGE_BYTES].map((bytes) => noiseFile(folder, bytes / SAMPLE_BYTES));

  console.log(
    `${cpus()[0]?.model}, Node ${process.version}, ${ONE_CORE.length > 0 ? 'one core' : 'not held to one core'}`,
  );
  console.log(`A 500 MB cf32 file, output dropped. Medians of ${rounds} interleaved runs, start-up taken off.`);
  for (const bank of banks) reportSpeed(bank, race(contenders, bank, large, { rounds, folder }));
  reportMemory(ours, bankNamed(PAPER, folder), [small, large]);
}

const folder = mkdtempSync(join(tmpdir(), 'phasebank-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
// Ctrl-C also ends the contender that is running, and that failure ends the benchmark with its files removed.
process.on('SIGINT', () => process.exit(130));
try {
  benchmark(folder);
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
