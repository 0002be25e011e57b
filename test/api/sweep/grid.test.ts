import { expect, test } from 'vitest';
import { Grid } from '../../../api/sweep/grid.js';

const levels = (list) => new Grid([`x=${list}`]).axes[0].levels;

test.each([
  ['1, 2,3', [1, 2, 3]],
  ['-2..1,7', [-2, -1, 0, 1, 7]],
  ['2.4M,25 kHz / 2', [2.4e6, 12_500]],
  ['0.5 dB * (0..2)', [0, 0.5, 1]],
  ['2^(4..6)', [16, 32, 64]],
  ['[1, 2] * 25k', [25_000, 50_000]],
  ['qpsk,16qam,../a.txt,1.txt', ['qpsk', '16qam', '../a.txt', '1.txt']],
  ['[1,2],{ file: a.txt, b: 1 }', ['[1,2]', '{ file: a.txt, b: 1 }']],
  ['$paths * (1..2)', ['$paths * (1)', '$paths * (2)']],
])('--vary x=%s', (list, values) => {
  expect(levels(list).map(({ value }) => value)).toEqual(values);
});

test('the values of a range reach the flowgraph exactly, with their unit', () => {
  expect(levels('1 kHz / 6 * (2..3)').map(({ text }) => text)).toEqual(['1000 Hz / 3', '500 Hz']);
});

test('the last variable changes fastest', () => {
  const grid = new Grid(['a=1,2', 'b=x,y,z']);
  const points = grid.indices.map((index) => Object.values(grid.settingsAt(index)).join(''));
  expect(points).toEqual(['1x', '1y', '1z', '2x', '2y', '2z']);
});

test.each([
  [['x'], /name=a,b,c/],
  [['x=1,,2'], /no empty value/],
  [['x=5..1'], /--vary x: the range 5..1 is empty/],
  [['x=0.5..3'], /whole numbers/],
  [['x=1', 'x=2'], /twice/],
  [['x=1..1000', 'y=1..1000', 'z=1..1000'], /1,000 × 1,000 × 1,000 points is past the limit of 100,000/],
  [['x=1..1e12'], /past the limit/],
])('%j is refused', (vary, message) => {
  expect(() => new Grid(vary)).toThrow(message);
});
