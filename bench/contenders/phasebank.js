import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SAMPLE_RATE } from '../inputs.js';

export const COMMAND = [process.execPath, fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))];

/** Null if the native backend loads. */
export function whyNoNative() {
  const { backends } = JSON.parse(execFileSync(COMMAND[0], [COMMAND[1], 'backends', '--json'], { encoding: 'utf8' }));
  return backends.find(({ name }) => name === 'native').reason;
}

let flowgraphs = 0;

/** The built command, on a flowgraph from a file through `chain(bank)` to a sink. */
export function phasebank(folder, { threads = 1, chain = polyphase, backend } = {}) {
  return {
    name: backend ?? 'phasebank',
    exact: true,
    supports: () => true,
    command(bank, input, output) {
      const source = { type: 'file_source', path: input, format: bank.format, sample_rate: SAMPLE_RATE };
      const blocks = {
        source: bank.side === 'receiver' ? source : { ...source, channels: bank.paths },
        ...chain(bank),
        sink: output ? { type: 'file_sink', path: output, format: 'cf32' } : { type: 'null_sink' },
      };
      const flowgraph = join(folder, `bank-${flowgraphs++}.yaml`);
      writeFileSync(flowgraph, JSON.stringify({ version: 1, blocks, connections: [Object.keys(blocks).join(' -> ')] }));
      return [...COMMAND, 'run', flowgraph, '--threads', `${threads}`, '--backend', backend ?? 'auto'];
    },
  };
}

export function polyphase({ side, paths, step, tapsFile }) {
  const bank = { paths, taps: { file: tapsFile } };
  return side === 'receiver'
    ? { bank: { type: 'channelizer', ...bank, decimation: step, offset: step - 1, channels: `0..${paths - 1}` } }
    : { bank: { type: 'synthesizer', ...bank, interpolation: step } };
}

export const lowPass = ({ step, tapsFile }) => ({
  filter: { type: 'fir', taps: { file: tapsFile }, decimation: step, offset: step - 1 },
});

export const mixerBank = (bank) => ({
  tune: { type: 'mixer', frequency: bank.channels.map((k) => (k * SAMPLE_RATE) / bank.paths) },
  ...lowPass(bank),
});
