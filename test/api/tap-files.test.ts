import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { collect, designFilter, fixedFir, fromSamples, quantizer, run, tapFiles, wordSink } from '../../index.js';
import { folderWith, judge, phasebank } from '../support/command.js';

const LOWPASS = { design: 'remez', passband: '4k', stopband: '7k', length: 50 };
const design = (more) => designFilter({ ...LOWPASS, sampleRate: '48k', ...more });
const binary = design({ bits: 10, scaling: 'binary' });
const { words, shift } = binary;
const numbersIn = (text, pattern) => [...text.matchAll(pattern)].map(([, word]) => Number(word));

test('binary words are the exact taps, rounded once at the largest shift that fits', () => {
  const at = (s) => design().taps.map((tap) => Math.floor(tap * 2 ** s + 0.5));
  expect(words).toEqual(at(shift));
  expect(Math.max(...words)).toBeLessThan(512);
  expect(Math.max(...at(shift + 1))).toBeGreaterThan(511);
  expect(binary.taps).toEqual(words.map((word) => word / 2 ** shift));
});

test('they are the impulse response of a fixed_fir', async () => {
  const impulse = fromSamples(Float32Array.of(-1), { sampleRate: '48k', type: 'real' });
  const { data } = await collect(impulse.pipe(fixedFir({ taps: LOWPASS, tapBits: 10, bits: shift + 1, flush: true })));
  expect(Array.from(data, (value) => 0 - value * 2 ** shift)).toEqual(words);
});

test.each([
  ['h.coe', /^radix=10;\ncoefdata=\n(-?\d+,\n)+-?\d+;\n$/, (text) => numbersIn(text, /^(-?\d+)[,;]$/gm)],
  ['h.MIF', /^DEPTH = 50;\nWIDTH = 10;\n[\s\S]*\n49 : -?\d+;\nEND;\n$/, (text) => numbersIn(text, /: (-?\d+);/g)],
  [
    'h.hex',
    /^([0-3][0-9a-f]{2}\n)+$/,
    (text) => text.match(/\w+/g).map((word) => Number(BigInt.asIntN(10, BigInt(`0x${word}`)))),
  ],
])('%s holds them', (name, layout, read) => {
  const [{ text }] = tapFiles(binary, name);
  expect(text).toMatch(layout);
  expect(read(text)).toEqual(words);
});

test('a C compiler reads the header, whole and by path', (context) => {
  const files = [...tapFiles(binary, 'low.h'), ...tapFiles(binary, '8-path.h', { paths: 8 })];
  const cwd = folderWith({
    ...Object.fromEntries(files.map(({ path, text }) => [path, text])),
    'main.c': `#include <stdio.h>\n#include "low.h"\n#include "8-path.h"
      int main(void) {
        printf("%d", LOW_TAPS_SHIFT);
        for (int i = 0; i < LOW_TAPS_LENGTH; i++) printf(" %d", low_taps[i]);
        for (int i = 0; i < 8 * FIR_8_PATH_TAPS_LENGTH; i++) printf(" %d", fir_8_path_taps[i % 8][i / 8]);
      }`,
  });
  const printed =
    judge(context, 'gcc', ['-Wall', '-Werror', '-pedantic', 'main.c'], { cwd }) +
    judge(context, join(cwd, 'a.out'), []);
  expect(printed.split(' ').map(Number)).toEqual([shift, ...words, ...words, 0, 0, 0, 0, 0, 0]);
});

test('the command writes a file for each path, and refuses words of no length', () => {
  const cwd = folderWith();
  const args =
    'design remez --sample-rate 48k --passband 4k --stopband 7k --length 50 --paths 2 --out p{path}.coe'.split(' ');
  expect(phasebank(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('--bits') });
  expect(readdirSync(cwd)).toEqual([]);
  expect(phasebank([...args, '--bits', '10', '--json'], { cwd }).json).toMatchObject({ shift, words });
  expect(numbersIn(readFileSync(join(cwd, 'p1.coe'), 'utf8'), /^(-?\d+)/gm)).toEqual(words.filter((_, r) => r % 2));
});

test('taps that are no binary words are refused', () => {
  expect(() => tapFiles(design({ bits: 10 }), 'h.coe')).toThrow(/holds whole words/);
});

test.each([
  ['hex', '100 200 001 000\n3ff 1ff 300 080\n'],
  ['decimal', '256 -512 1 0\n-1 511 -256 128\n'],
])('word_sink writes a line for each sample time, in %s', async (format, text) => {
  const path = join(folderWith(), 'words.txt');
  const channels = [Float32Array.of(0.5, -1, -1 / 512, 511 / 512), Float32Array.of(1 / 512, 0, -0.5, 0.25)];
  await run([fromSamples(channels, { sampleRate: 1 }).pipe(quantizer({ bits: 10 }), wordSink({ path, format }))], {
    chunk: 1,
  });
  expect(readFileSync(path, 'utf8')).toBe(text);
});
