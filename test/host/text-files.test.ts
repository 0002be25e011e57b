import { mkdirSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { parseTapFile } from '../../formats/taps/tap-file.js';
import { nodeHost } from '../../host/node/index.js';
import { ramp, scratchFolder } from '../formats/scratch.js';

const { at, write } = scratchFolder();

describe('text files', () => {
  const text = '# 5 µs – €\r\na: 1\rb: 2\n';
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['marked UTF-8', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(text, 'utf16le')],
    ['marked UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(text, 'utf16le').swap16()],
    ['marked UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from('# 5 \xb5s \x96 \x80\r\na: 1\rb: 2\n', 'latin1')],
  ])('%s is decoded', (_name, bytes) => {
    expect(nodeHost.readText(write('x', bytes), 1000)).toBe('# 5 µs – €\na: 1\nb: 2\n');
  });

  test('what is not a text file of a fair size is refused', () => {
    expect(() => nodeHost.readText(write('x', ramp(9000)), 1000)).toThrow('binary data');
    expect(() => nodeHost.readText(write('x', Buffer.alloc(64)), 1000)).toThrow('binary data');
    expect(() => nodeHost.readText(write('x', 'a'.repeat(9000)), 1000)).toThrow('past the limit of 1 kB');
    expect(() => nodeHost.readText(at(), 1000)).toThrow('it is a folder');
    expect(() => nodeHost.readText('/dev/null', 1000)).toThrow('a device or a pipe');
    expect(() => nodeHost.readText(at('y/z'), 1000)).toThrow('no such file');
  });

  test('paths stay short and relative', () => {
    expect(nodeHost.locate('graphs/a', '../taps.txt')).toBe('graphs/taps.txt');
    expect(nodeHost.locate('graphs', '/data/x')).toBe('/data/x');
    expect(nodeHost.locate('graphs', '-')).toBe('-');
    expect(nodeHost.locate('', './-')).toBe('./-');
  });

  test('a linked folder is seen through', () => {
    mkdirSync(at('a/b'), { recursive: true });
    symlinkSync(at('a/b'), at('link'));
    expect(nodeHost.identity(at('link/new/x'))).toBe(nodeHost.identity(at('a/b/new/x')));
    expect(nodeHost.identity(at('link/x'))).not.toBe(nodeHost.identity(at('link/y')));
    write('a/taps', 'above the target');
    expect(nodeHost.readText(nodeHost.locate(at('link'), '../taps'), 100)).toBe('above the target');
  });
});

describe('tap files', () => {
  const tapsOf = (text) => [...parseTapFile(text, 'taps.txt').taps];

  test.each([
    '0.25\n-0.5\n1e-3\n',
    '0.25 -0.5\t.001',
    '```\n０．２５\n-0.5\n0.001\n```',
    'taps: 0.25 -0.5 0.001',
    'gain,1.0\ntaps,0.25,-0.5,0.001',
    '0.25,-0.5,0.001,',
    '0,25\n-0,5\n1,0E-03',
    '0,25;-0,5;0,001',
    '0,25, -0,5, 0,001',
    '"0,25","-0,5","0,001"',
    '[0.25, -0.5,\n 0.001]',
    '[0.25; -0.5; 0.001]',
    '[[0.25],\n [-0.5],\n [0.001]]',
    'h = np.array([0.25, -0.5, 0.001])',
    '/* low-pass */\nstatic const float h[3] = {\n  0.25f, -0.5f,\n  1e-3f\n};',
    'Low-pass, 3 taps, fs = 2.4 MHz\n\ntap\n+0.25 # first\n\n−0.5 // second\n% last\n0.001',
    '64-path prototype filter\n0.25\n-0.5\n0.001',
    'restype,fir\nfs,32000\ntaps,0.25,-0.5,0.001',
    ';0,25;\n;;\n;-0,5;\n;0,001;',
  ])('%j is read', (text) => {
    expect(tapsOf(text)).toEqual([0.25, -0.5, 0.001]);
  });

  test('commas between whole numbers separate them', () => {
    expect(tapsOf('1,4,6,4,1')).toEqual([1, 4, 6, 4, 1]);
    expect(tapsOf('[1, -1]')).toEqual([1, -1]);
  });

  test.each([
    ['0 0.25\n1 0.5', 'which of them', 1, 3],
    ['0.25\n0,5', 'which of them', 2, 3],
    ['[[1, 2], [3, 4]]', 'which of them', 1, 6],
    ['[1 2; 3 4]', 'which of them', 1, 4],
    ['0.25\n  oops\n0.5', '"oops" is not a number', 2, 3],
    ['O.25\n0.5', 'is not a number', 1, 1],
    ['0.25\n#DIV/0!\n0.5', 'is not a number', 2, 1],
    ['[0.25 ... 0.5]', 'is not a number', 1, 7],
    ['tap\nn/a\n0.5', 'is not a number', 2, 1],
    ['tap\nabout 0.25\n0.5', 'is not a number', 2, 1],
    ['0.25+0.5jj', 'not a number', 1, 1],
    ['NaN\n0.5', 'not finite', 1, 1],
    ['0.5 1e39', 'not finite', 1, 5],
    ['0.25,,0.5', 'a value is missing', 1, 7],
    ['0.25\n(0.5)', 'may mean', 2, 2],
    ['1,2', 'may or may not', 1, 1],
    ['512\n1,024\n512', 'may or may not', 2, 1],
    ['0,1\n1,3\n2,3\n3,1', 'may or may not', 1, 1],
    ['0,05,0,25', 'commas both', 1, 3],
  ])('%j is refused at its place', (text, message, line, column) => {
    const location = expect.objectContaining({ file: 'taps.txt', line, column, text: text.split('\n')[line - 1] });
    expect(() => tapsOf(text)).toThrow(
      expect.objectContaining({ message: expect.stringContaining(message), location }),
    );
  });

  test('no taps, and too many, are refused', () => {
    expect(() => tapsOf('title\n# nothing\n')).toThrow('holds no taps');
    expect(() => tapsOf('1 '.repeat(LIMITS.taps + 1))).toThrow('past the limit');
  });

  test('any text gives finite taps or a message', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0011,,..;-e \n\n[]()#"a=/*%'), maxLength: 16 });
    const holds = (content) => {
      try {
        return tapsOf(content).every(Number.isFinite);
      } catch (error) {
        return error instanceof PhasebankError;
      }
    };
    fc.assert(fc.property(text, holds), { seed: 1, numRuns: 5000 });
  });
});
