import { expect, test } from 'vitest';
import { inputBufferTables } from '../../../ui/report/sections/input-buffer.js';

const texts = ({ rows }) => rows.map((row) => row.slice(1).map(({ text }) => text));

test('48 new samples push the foot of each column of 64 to the head of the next', () => {
  const [before, after] = inputBufferTables(64, 48, 47, 128);
  expect(texts(before)).toEqual([
    ['143 … 128', '79 … 64'],
    ['127 … 112', '63 … 48'],
    ['111 … 96', '47 … 32'],
    ['95 … 80', '31 … 16'],
  ]);
  expect(texts(after)).toEqual([
    ['191 … 176', '127 … 112'],
    ['175 … 160', '111 … 96'],
    ['159 … 144', '95 … 80'],
    ['143 … 128', '79 … 64'],
  ]);
  expect(after.rows.map(([, first]) => first.tone)).toEqual(['good', 'good', 'good', undefined]);
});

test('at D = M whole columns move, and there is nothing to show', () => {
  expect(inputBufferTables(8, 8, 0, 64)).toEqual([]);
});
