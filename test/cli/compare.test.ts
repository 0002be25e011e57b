import { describe, expect, test } from 'vitest';
import { folderWith, phasebank } from '../support/command.js';

const SHIPPED = ['receivers/mixer-bank.yaml', 'receivers/polyphase.yaml'];
const hann = (length) => Array.from({ length }, (_, n) => (2 * Math.sin((Math.PI * (n + 0.5)) / length) ** 2) / length);

test("the shipped receivers are equivalent, at the paper's costs", () => {
  const { status, json } = phasebank(['compare', ...SHIPPED, '--set', 'symbols=300', '--json']);
  expect([status, json.equivalent]).toEqual([0, true]);
  expect(json.worst_error_db).toBeLessThan(-100);
  expect(json.candidates.map((candidate) => candidate.ops_per_input.toFixed(2))).toEqual(['1266.67', '37.33']);
  expect(json.candidates.every((candidate) => candidate.samples_per_second > 0)).toBe(true);
});

test('one tap near the centre changed by 2 % is found', () => {
  const using = (receiver, file) =>
    `{ inputs: [in], outputs: [out], connections: [in -> rx -> out],
       blocks: { rx: { type: ${JSON.stringify(new URL(`../../flowgraphs/${receiver}`, import.meta.url).pathname)}, taps: { file: ${file} } } } }`;
  const cwd = folderWith({
    'a.yaml': using(SHIPPED[0], 'a.txt'),
    'b.yaml': using(SHIPPED[1], 'b.txt'),
    'a.txt': hann(512).join('\n'),
    'b.txt': hann(512)
      .map((h, n) => (n === 250 ? 1.02 * h : h))
      .join('\n'),
  });
  const { status, stdout } = phasebank(
    ['compare', 'a.yaml', 'b.yaml', '--input', 'signals/fdm50.yaml', '--set', 'symbols=100'],
    { cwd },
  );
  expect(status).toBe(1);
  expect(stdout).toContain('tap 250');
});

/** A flowgraph that is one row of blocks. */
function row(...blocks) {
  const names = blocks.map((_, i) => `b${i}`);
  const named = Object.fromEntries(blocks.map((block, i) => [names[i], block]));
  return JSON.stringify({
    inputs: ['in'],
    outputs: ['out'],
    blocks: named,
    connections: [['in', ...names, 'out'].join(' -> ')],
  });
}

function compare(a, b, ...options) {
  const cwd = folderWith({ 'a.yaml': row(...a), 'b.yaml': row(...b) });
  return phasebank(['compare', 'a.yaml', 'b.yaml', '--sample-rate', '16', '--json', ...options], { cwd });
}

const taps = hann(96);
const mixers = (decimation) => [
  { type: 'mixer', frequency: '-8..7' },
  { type: 'fir', taps, decimation },
];
const bank = (params) => ({ type: 'channelizer', paths: 16, decimation: 12, taps, ...params });

test.each([16, 12])('C30: bank and mixers agree at M = 16, D = %i, and not when one is a sample late', (decimation) => {
  const same = compare(mixers(decimation), [bank({ decimation })]);
  expect([same.status, same.json.worst_error_db < -100]).toEqual([0, true]);
  const late = compare(mixers(decimation), [{ type: 'delay', samples: 1 }, bank({ decimation })]);
  expect([late.status, late.json.candidates[1].differences[0].cause]).toEqual([1, expect.stringContaining('a delay')]);
});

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
  ])('%s', (cause, blocks) => {
    const { status, json } = compare([bank()], blocks);
    expect([status, json.equivalent]).toEqual([1, false]);
    expect(json.candidates[1].differences[0]).toMatchObject({
      cause: expect.stringContaining(cause),
      channel: expect.any(Number),
      sample: expect.any(Number),
    });
  });

  test('the choice of channels', () => {
    const { json } = compare([bank({ channels: [1, 2] })], [bank({ channels: [1, 3] })]);
    expect(json.candidates[1].differences[0].cause).toMatch(/choice of channels: .* on 3 Hz, not 2 Hz/);
  });

  test.each([
    ['its rate is 2 S/s', { decimation: 8 }],
    ['it has 2 channels, not 16', { channels: [-8, -7] }],
    ['it has 21,854 samples, not 21,846', { flush: true }],
  ])('%s', (finding, params) => {
    const { status, json } = compare([bank()], [bank(params)]);
    expect([status, json.candidates[1].differences[0].finding]).toEqual([1, expect.stringContaining(finding)]);
  });
});

test('--tolerance moves the line', () => {
  expect(compare([bank()], [bank(), { type: 'gain', gain: 1.001 }], '--tolerance', '-50 dB').status).toBe(0);
});
