import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** The built command, on a flowgraph from a file through `channelizer` to a sink. */
export function phasebank(folder) {
  let flowgraphs = 0;
  return {
    name: 'phasebank',
    supports: () => true,
    command({ paths, decimation, tapsFile }, input, output) {
      const channels = `0..${paths - 1}`;
      const blocks = {
        source: { type: 'file_source', path: input, format: 'cf32', sample_rate: 12_288_000 },
        bank: { type: 'channelizer', paths, decimation, offset: decimation - 1, taps: { file: tapsFile }, channels },
        sink: output ? { type: 'file_sink', path: output, format: 'cf32' } : { type: 'null_sink' },
      };
      const flowgraph = join(folder, `bank-${flowgraphs++}.yaml`);
      writeFileSync(flowgraph, JSON.stringify({ version: 1, blocks, connections: ['source -> bank -> sink'] }));
      return [process.execPath, COMMAND, 'run', flowgraph, '--json'];
    },
  };
}
