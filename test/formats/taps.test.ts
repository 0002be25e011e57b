import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PhasebankError } from '../../core/errors.js';
import { readTaps } from '../../formats/taps/read-taps.js';
import { nodeHost } from '../../host/node/index.js';
import { bandpass, fir } from '../../index.js';
import { noise, testBlock } from '../support/block-jig.js';
import { dataPath, folderWith, judge } from '../support/command.js';
import { chainOf, outputOf } from '../support/live.js';

const listsOf = ({ taps, imaginary }) => (imaginary ? [[...taps], [...imaginary]] : [...taps]);
const read = (name, content) => listsOf(readTaps(nodeHost, join(folderWith({ [name]: content }), name)));

const WORDS = [
  ['a.coe', '; low-pass\nRadix = 10;\nCoefficient_Width = 10;\nCoefData = -3,\n511,\n2; the end\n'],
  ['a.txt', 'radix=16; coefficient_width=10; coefdata=3fd, 1ff, 002;'],
  ['a.coe', 'radix=16;\ncoefficient_width=10;\ncoefdata=ffd 1ff 2;'],
  ['a.coe', 'memory_initialization_radix=2;\r\nmemory_initialization_vector=\r\n1111111101,\r\n0111111111,\r\n10;'],
  [
    'a.mif',
    '-- taps\nDEPTH = 3;\nWIDTH = 10;\nDATA_RADIX = HEX;\nCONTENT\nBEGIN\n[0..2] : 2;\n0 : 3FD 1FF; % two %\nEND;',
  ],
  ['a.mif', 'WIDTH=10; DEPTH=3; ADDRESS_RADIX=UNS; DATA_RADIX=DEC; CONTENT BEGIN 0:-3; 1:511; 2:2; END;'],
  ['a.mif', '1111111101\n0111111111\n0000000010\n'],
  ['a.hex', '// 10-bit words\n3fd\n1ff\n002\n'],
  [
    'a.h',
    '#ifndef A_H\n#define A_BITS 10\n/* Taps. */\nstatic const int16_t a[A_LENGTH] = {\n  -3, 511, 2,\n};\n\n#endif\n',
  ],
  ['a.txt', 'h = -3,\n511,\n2\n'],
  ['a.txt', 'taps: 3\n-3\n511\n2\n'],
];

test.each(WORDS)('whole words are read from %s: %j', (name, text) => expect(read(name, text)).toEqual([-3, 511, 2]));

test.each([
  'restype,fir\nntaps,3\ntaps,(0.5-0.25j),2j,(-1+0j)\n',
  'array([ 0.5-0.25j,  0. +2.j  ,\n -1. +0.j  ], dtype=complex64)',
  ' (5.0e-01-2.5e-01j)\n (0.0e+00+2.0e+00j)\n (-1.0e+00+0.0e+00j)\n',
  '[np.complex128(0.5-0.25j), np.complex128(2j), np.complex128(-1+0j)]',
  'h =\n\n  Columns 1 through 2\n\n   0.5000 - 0.2500i   0.0000 + 2.0000i\n\n  Column 3\n\n  -1.0000 + 0.0000i\n',
  '0.5-0.25i,0+2i,-1',
])('complex taps are read from %j', (text) => {
  expect(read('a.csv', text)).toEqual([
    [0.5, 0, -1],
    [-0.25, 2, 0],
  ]);
});

test.each([
  ['a.txt', 'h0 = 0.5\n0.25\n0.5\n', /may be the first tap/],
  ['a.coe', 'radix=10;\ncoefdata=1,2;\n3,4;', /more values follow/],
  ['a.hex', '3fffd\n00100\n1ffff\n00100\n3fffd\n', /18 or 20 bits/],
  ['a.coe', 'coefdata=10,20;', /state a radix/],
  ['a.coe', 'radix=16;\ncoefficient_width=8;\ncoefdata=17f;', /does not fit 8 bits/],
  ['a.mif', 'WIDTH=8; DEPTH=2; CONTENT BEGIN 0:1; 1:2', /cut off/],
  ['a.mif', 'WIDTH=8; DEPTH=1; CONTENT BEGIN 0:1 2; END;', /does not fit/],
])('no number is dropped from %s: %j', (name, text, why) => expect(() => read(name, text)).toThrow(why));

test('a damaged file gives taps or a clear error', () => {
  const npy = "\x93NUMPY\x01\0\x1e\0{'descr':'<i2','shape':(2,)} \n\x01\0\x02\0";
  expect(read('a.npy', Buffer.from(npy, 'latin1'))).toEqual([1, 2]);
  const file = fc.constantFrom(...WORDS, ['a.npy', npy]);
  const mutated = fc.property(file, fc.nat(), fc.nat(3), fc.string({ maxLength: 3 }), ([name, text], n, cut, added) => {
    const at = n % text.length;
    try {
      return read(name, Buffer.from(text.slice(0, at) + added + text.slice(at + cut), 'latin1')).length > 0;
    } catch (error) {
      return error instanceof PhasebankError;
    }
  });
  fc.assert(mutated, { seed: 1, numRuns: 400 });
});

test("numpy's own files are read", (context) => {
  const folder = folderWith();
  const script =
    "import numpy as n\nfor t in '<f8','>f4','<i8','<c16': n.save(t[1:], (n.array([[1],[-2]]) * (1+1j if 'c' in t else 1)).astype(t))";
  judge(context, '/usr/bin/python3', ['-c', script], { cwd: folder });
  const saved = (name) => listsOf(readTaps(nodeHost, join(folder, `${name}.npy`)));
  for (const name of ['f8', 'f4', 'i8']) expect(saved(name)).toEqual([1, -2]);
  expect(saved('c16')).toEqual([
    [1, -2],
    [1, -2],
  ]);
});

test("the files of Xilinx's tools and gr_filter_design give all 31 taps", (context) => {
  const shared = (name) => readTaps(nodeHost, dataPath(context, `recordings/recorders/${name}`));
  const { taps } = shared('decimal.coe');
  expect([taps.length, taps[0], taps[15]]).toEqual([31, -69, 32767]);
  expect(shared('hex.coe').taps).toEqual(taps);
  expect(shared('complex-taps.csv').imaginary).toHaveLength(31);
});

test.each([
  ['complex', 2],
  ['real', 1],
])('fir convolves a %s stream with complex taps', async (type, width) => {
  const h = [
    [1, 2],
    [0.5, 0],
    [0, -3],
  ];
  const input = noise(30);
  const x = (n, part) => (part < width && input[width * n + part]) || 0;
  const expected = Array.from({ length: (input.length / width + 2) / 2 }, (_, m) => [
    h.reduce((sum, [a, b], r) => sum + a * x(2 * m - r, 0) - b * x(2 * m - r, 1), 0),
    h.reduce((sum, [a, b], r) => sum + a * x(2 * m - r, 1) + b * x(2 * m - r, 0), 0),
  ]).flat();
  for (const taps of [h, ['1+2j', 0.5, '-3j']]) {
    await testBlock(fir({ taps, decimation: 2, flush: true }), { input, type, expected: [expected] });
  }
});

test('a flowgraph holds complex taps, and they change live', async () => {
  const blocks = {
    tone: { type: 'tone_source', frequency: 0, sample_rate: 1, samples: 4 },
    f: { type: 'fir', taps: ['1+2j', '$g'] },
  };
  const { y } = await outputOf(await chainOf({ g: 1 }, blocks), { changes: ['2 s: g=3'] });
  expect([...y]).toEqual([1, 2, 2, 2, 4, 2, 4, 2]);
});

test('pairs and tables are never flattened into real taps', () => {
  expect(() =>
    bandpass({
      frequency: 0,
      taps: [
        [1, 2],
        [3, 4],
      ],
    }),
  ).toThrow(/complex/);
  expect(() =>
    fir({
      taps: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    }),
  ).toThrow(/table of 2 by 3/);
});
