// The timing and carrier loops beside GNU Radio's.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findGnuRadio } from '../contenders/gnuradio.js';
import { COMMAND } from '../contenders/phasebank.js';
import { median, run } from '../processes.js';

/** The time of the short run is taken from that of the long one, which leaves start-up out. */
const SYMBOLS = [200_000, 10_200_000];
const TARGET = "symbol_sync -> carrier_sync at least as fast as GNU Radio's loops, one core each";

function commandFor(path, blocks, expect = []) {
  const connections = [Object.keys(blocks).join(' -> ')];
  writeFileSync(path, JSON.stringify({ version: 1, blocks, connections, expect }));
  return [...COMMAND, 'run', path, '--threads', '1'];
}

const sender = (symbols, path) => ({
  bits: { type: 'bit_source', bit_rate: 2e6, bits: 2 * symbols },
  map: { type: 'mapper', constellation: 'qpsk' },
  shape: { type: 'pulse_shaper' },
  stray: { type: 'offset', frequency: 1000, timing: 0.6 },
  noise: { type: 'awgn', snr: 15 },
  match: { type: 'matched_filter', symbol_rate: 1e6 },
  sink: { type: 'file_sink', path, format: 'cf32' },
});

const receiver = (path) => ({
  source: { type: 'file_source', path, format: 'cf32', sample_rate: 2e6 },
  timing: { type: 'symbol_sync', symbol_rate: 1e6 },
  carrier: { type: 'carrier_sync', constellation: 'qpsk' },
  sink: { type: 'null_sink' },
});

export function loops({ report, folder, rounds }) {
  const peer = findGnuRadio();
  report.section('Timing and carrier loops');
  if (!peer) return report.skipped(TARGET, 'no Python here can import gnuradio');
  report.say(`One core, QPSK at two samples per symbol, default settings, output dropped. GNU Radio ${peer.version}.`);
  const [short, long] = SYMBOLS.map((symbols) => {
    const path = join(folder, `qpsk-${symbols}.cf32`);
    run(commandFor(`${path}.send.yaml`, sender(symbols, path)), 2);
    return [commandFor(`${path}.yaml`, receiver(path), ['carrier.locked_share > 0.99']), peer.loops(path)];
  });
  const speed = (side) => (SYMBOLS[1] - SYMBOLS[0]) / 1e6 / (run(long[side]).seconds - run(short[side]).seconds);
  const speeds = Array.from({ length: rounds }, () => [speed(0), speed(1)]);
  const [ours, theirs] = [0, 1].map((side) => median(speeds.map((round) => round[side])));
  report.table([
    ['loops', 'million symbols per second'],
    ['symbol_sync -> carrier_sync', ours.toFixed(1)],
    ['symbol_sync_cc -> costas_loop_cc', theirs.toFixed(1)],
  ]);
  report.target(ours >= theirs, TARGET, `${(ours / theirs).toFixed(2)} times`);
}
