import { expect, test } from 'vitest';
import { deriveFlowgraph, parseFlowgraph } from '../../index.js';
import { folderWith } from '../support/command.js';

const SHAPE = 'type: fir, interpolation: 6, taps: [0.1, 0.5, -0.3, 0.9, 1, 0.7, 0.2, -0.4, 0.3, 0.1, 0.6, -0.2, 0.1]';
const up = (frequency) => `{ type: mixer, direction: up, frequency: ${frequency} }`;

const transmitter = (blocks, ...chains) =>
  parseFlowgraph(`version: 1
outputs: [out]
blocks:
  data: { type: qpsk_source, symbol_rate: 2k, channels: -1..1, symbols: 200 }
${blocks.map((block) => `  ${block}`).join('\n')}
connections: [${chains}]`);

const bundled = (frequency, more = '') =>
  transmitter(
    [`shape: { ${SHAPE}${more} }`, `place: ${up(frequency)}`, 'all: { type: sum }'],
    'data -> shape -> place -> all -> out',
  );

const chains = transmitter(
  [1, -1]
    .flatMap((k, i) => [
      `pick${i}: { type: select, channels: ${k} }`,
      `shape${i}: { ${SHAPE} }`,
      `place${i}: ${up(3000 * k)}`,
    ])
    .concat('all: { type: add }'),
  ...[0, 1].map((i) => `data -> pick${i} -> shape${i} -> place${i} -> all`),
  'all -> out',
);

test.each([
  ['a bundle', bundled('[3k, -1.5k, 0]'), 4, { paths: 8, origin: 0, channels: [2, -1, 0] }],
  ['a grid that misses 0 Hz', bundled('[3001, -2999, 1]'), 4, { paths: 4, origin: 1, channels: [1, -1, 0] }],
  ['a filter that flushes', bundled('[3k, -3k, 0]', ', flush: true'), 3, { paths: 4, origin: 0, channels: [1, -1, 0] }],
  ['no grid', bundled('[3001, -2000, 7]'), 3, null],
  ['a chain for each channel', chains, 4, expect.anything()],
])('each step of a transmitter with %s equals the original', async (_, flowgraph, count, grid) => {
  for (const out of [undefined, folderWith()]) {
    const result = await deriveFlowgraph(flowgraph, { out, warn() {} });
    expect(result).toMatchObject({ equivalent: true, grid, samples: 200 });
    expect(result.steps.map(({ errorDb }) => errorDb < -100)).toEqual(Array(count).fill(true));
  }
});

test("the paper's transmitter ends at its cost", async () => {
  const { equivalent, steps } = await deriveFlowgraph('transmitters/mixer-bank.yaml', { variables: { symbols: 40 } });
  expect(equivalent).toBe(true);
  expect(steps[0].opsPerInput / steps[3].opsPerInput).toBeCloseTo(
    (50 * (2 * 3072 + 4 * 96) + 98 * 96) / (2 * 64 * 6 + 2 * 3072),
    6,
  );
});
