import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** The built command, on a flowgraph from a file through `channelizer` or `synthesizer` to a sink. */
export function phasebank(folder) {
  let flowgraphs = 0;
  return {
    name: 'phasebank',
    supports: () => true,
    command({ side, paths, step, tapsFile }, input, output) {
      const source = { type: 'file_source', path: input, format: 'cf32', sample_rate: 12_288_000 };
      const bank = { paths, taps: { file: tapsFile } };
      const blocks = {
        ...(side === 'receiver'
          ? {
              source,
              bank: { type: 'channelizer', ...bank, decimation: step, offset: step - 1, channels: `0..${paths - 1}` },
            }
          : { source: { ...source, channels: paths }, bank: { type: 'synthesizer', ...bank, interpolation: step } }),
        sink: output ? { type: 'file_sink', path: output, format: 'cf32' } : { type: 'null_sink' },
      };
      const flowgraph = join(folder, `bank-${flowgraphs++}.yaml`);
      writeFileSync(flowgraph, JSON.stringify({ version: 1, blocks, connections: ['source -> bank -> sink'] }));
      return [process.execPath, COMMAND, 'run', flowgraph, '--json'];
    },
  };
}
