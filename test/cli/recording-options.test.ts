import { expect, test } from 'vitest';
import { codes, valuesOfCodes } from '../formats/builders.js';
import { bytesOf, scratchFolder } from '../formats/scratch.js';
import { phasebank } from '../support/command.js';

const { at, list, write } = scratchFolder();
const flowgraph = (params) =>
  `outputs: [out]\nblocks:\n  radio: { type: file_source, ${params} }\nconnections: [radio -> out]`;

test("options supply and override what a flowgraph's own file_source says", () => {
  write('x.bin', codes(8));
  const path = write('x.yaml', flowgraph('path: x.bin, sample_rate: 1k, center_frequency: 7M'));
  const { edges } = phasebank(['check', path, '--format', 'cs16', '--sample-rate', '2M', '--json']).json;
  expect(edges).toMatchObject([{ rate: 2e6, channels: [{ center_frequency: 7e6 }] }]);
});

test('--out - sends the output to standard output', () => {
  write('x_1k.cs16', codes(8));
  const path = write('x.yaml', flowgraph('path: x_1k.cs16'));
  const { stdout } = phasebank(['run', path, '--out', '-'], { cwd: at(), encoding: 'buffer' });
  expect([stdout, list()]).toEqual([bytesOf(valuesOfCodes(8)), ['x.yaml', 'x_1k.cs16']]);
});
