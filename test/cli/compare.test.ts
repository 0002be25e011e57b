import { expect, test } from 'vitest';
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

test('--tolerance moves the line', () => {
  const scaled = (gain) =>
    `{ inputs: [in], outputs: [out], blocks: { a: { type: gain, gain: ${gain} } }, connections: [in -> a -> out] }`;
  const cwd = folderWith({ 'a.yaml': scaled(1), 'b.yaml': scaled(1.001) });
  const statusAt = (tolerance) =>
    phasebank(['compare', 'a.yaml', 'b.yaml', '--sample-rate', '16', '--tolerance', tolerance], { cwd }).status;
  expect(['-50 dB', '-70 dB'].map(statusAt)).toEqual([0, 1]);
});
