import { describe, expect, test } from 'vitest';
import { compareFlowgraphs, parseFlowgraph } from '../../index.js';

const hann = (length) => Array.from({ length }, (_, n) => (2 * Math.sin((Math.PI * (n + 0.5)) / length) ** 2) / length);

/** A flowgraph that is one chain of blocks. */
function chain(...blocks) {
  const names = blocks.map((_, i) => `b${i}`);
  const named = Object.fromEntries(blocks.map((block, i) => [names[i], block]));
  return JSON.stringify({
    inputs: ['in'],
    outputs: ['out'],
    blocks: named,
    connections: [['in', ...names, 'out'].join(' -> ')],
  });
}

function compare(a, b, options = {}) {
  const flowgraphs = [a, b].map((blocks) => parseFlowgraph(chain(...blocks)));
  return compareFlowgraphs(flowgraphs, { sampleRate: 16, ...options });
}

const taps = hann(96);
const mixers = (decimation) => [
  { type: 'mixer', frequency: '-8..7' },
  { type: 'fir', taps, decimation },
];
const bank = (params) => ({ type: 'channelizer', paths: 16, decimation: 12, taps, ...params });

test.each([16, 12])(
  'bank and mixers agree at M = 16, D = %i, and not when one is a sample late',
  async (decimation) => {
    const same = await compare(mixers(decimation), [bank({ decimation })]);
    expect([same.equivalent, same.worstErrorDb < -100]).toEqual([true, true]);
    const late = await compare(mixers(decimation), [{ type: 'delay', samples: 1 }, bank({ decimation })]);
    expect([late.equivalent, late.candidates[1].differences[0].cause]).toEqual([
      false,
      expect.stringContaining('a delay'),
    ]);
  },
);

describe('a difference is placed and explained', () => {
  const unshifted = [
    { type: 'commutator', ports: 12 },
    { type: 'polyphase_bank', paths: 16, taps },
    { type: 'fft', direction: 'inverse' },
  ];
  test.each([
    ['a delay: it is 3 samples late', [bank(), { type: 'delay', samples: 3 }]],
    ['a gain of 0.5 (-6.02 dB)', [bank(), { type: 'gain', gain: 0.5 }]],
    ['a gain of 1.001', [bank(), { type: 'gain', gain: 1.001 }]],
    ['a phase of 30°', [bank(), { type: 'gain', phase: '30 deg' }]],
    ['the channel order', [bank({ channels: '0..15' })]],
    ['a missing shifter', unshifted],
    ['(0.08333 of a sample time) late; and the filter: it has 97 taps', [bank({ taps: [0, ...taps] })]],
  ])('%s', async (cause, blocks) => {
    const { equivalent, candidates } = await compare([bank()], blocks);
    expect(equivalent).toBe(false);
    expect(candidates[1].differences[0]).toMatchObject({
      cause: expect.stringContaining(cause),
      channel: expect.any(Number),
      sample: expect.any(Number),
    });
  });

  test('the choice of channels', async () => {
    const { candidates } = await compare([bank({ channels: [1, 2] })], [bank({ channels: [1, 3] })]);
    expect(candidates[1].differences[0].cause).toMatch(/choice of channels: .* on 3 Hz, not 2 Hz/);
  });

  test.each([
    ['its rate is 2 S/s', { decimation: 8 }],
    ['it has 2 channels, not 16', { channels: [-8, -7] }],
    ['it has 21,854 samples, not 21,846', { flush: true }],
  ])('%s', async (finding, params) => {
    const { equivalent, candidates } = await compare([bank()], [bank(params)]);
    expect([equivalent, candidates[1].differences[0].finding]).toEqual([false, expect.stringContaining(finding)]);
  });
});

test('the tolerance moves the line', async () => {
  const { equivalent } = await compare([bank()], [bank(), { type: 'gain', gain: 1.001 }], { tolerance: '-50 dB' });
  expect(equivalent).toBe(true);
});
