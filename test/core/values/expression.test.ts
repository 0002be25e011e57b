import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PhasebankError } from '../../../core/errors.js';
import { count, hertz, seconds } from '../../../core/values/kinds.js';
import { Scope } from '../../../core/values/scope.js';
import { suggest } from '../../../core/values/words.js';

function scopeWith(values) {
  const variables = new Map();
  const scope = new Scope({ variables });
  for (const [name, raw] of Object.entries(values)) variables.set(name, { raw, scope });
  return scope;
}

const scope = scopeWith({ spacing: '192 kHz', list: [1, '2..3'], name: 'fm', loop: '$loop' });
const shown = (text) => [scope.value(text)].flat().map(({ value, unit }) => `${value}${unit ? ` ${unit}` : ''}`);

test.each([
  ['2.4M', '2400000'],
  ['2.4e6', '2400000'],
  ['2.4 MS/s', '2400000 Hz'],
  ['2.4Msps', '2400000 Hz'],
  ['128 kBd', '128000 Hz'],
  ['433.92 mhz', '433920000 Hz'],
  ['25 kHz / 3', '25000/3 Hz'],
  ['0.1 + 0.2', '3/10'],
  ['−60 dB', '-60 dB'],
  ['10 ms * 48 kS/s', '480'],
  ['1 MHz / 250 kHz', '4'],
  ['35 %', '7/20'],
  ['2 + 3 * 4', '14'],
  ['8 / 4 / 2', '1'],
  ['-2^2', '-4'],
  ['2^-2', '1/4'],
  ['2^3^2', '512'],
  ['-1..1', '-1,0,1'],
  ['$spacing * (-1..1)', '-192000 Hz,0 Hz,192000 Hz'],
  ['$list * [3, 2, 1]', '3,4,3'],
])('%s is %s', (text, value) => expect(shown(text).join()).toBe(value));

test.each([
  ['2.4m', /milli or mega/],
  ['2,4', /cannot read/],
  ['1 000', /cannot read/],
  ['', /cannot read/],
  ['(1', /cannot read/],
  ['process.exit(1)', /cannot read/],
  ['3 furlongs', /unknown unit/],
  ['1 Hz + 1 s', /cannot work out/],
  ['1 / 0', /division by zero/],
  ['0^-1', /division by zero/],
  ['1e999', /out of the range/],
  ['9^9^9', /exponent/],
  ['((9^64)^64)^64', /400 digits/],
  ['3..1', /empty/],
  ['0.5..2', /whole numbers/],
  ['[1, 2] + [1, 2, 3]', /lists of 2 and 3/],
  ['$constructor', /unknown variable/],
  ['$loop', /defined by itself/],
])('%j is refused', (text, message) => expect(() => scope.value(text)).toThrow(message));

test('long and deep values are refused', () => {
  expect(() => scope.value('1+'.repeat(3000))).toThrow(/limit of 4,096 characters/);
  expect(() => scope.value('('.repeat(1000))).toThrow(/nested deeper/);
  expect(() => scope.value(`(1..65536)${'*1'.repeat(2000)}`)).toThrow(/arithmetic on lists is past the limit/);
});

test('variables that double each other take no exponential time or memory', () => {
  const doubling = (twice) => {
    const later = Array.from({ length: 100 }, (_, i) => [`v${i + 1}`, twice(`$v${i}`)]);
    return scopeWith({ v0: 1, ...Object.fromEntries(later) });
  };
  expect(String(doubling((v) => `${v} + ${v}`).value('$v100').value)).toBe(String(2n ** 100n));
  expect(() => doubling((v) => [v, v]).value('$v100')).toThrow(/limit of 4,194,304 values/);
  expect(() => doubling((v) => v + v).text('$v100')).toThrow(/past the limit/);
});

test('text takes variables only in a flowgraph', () => {
  expect(scope.text(`$name-\${name}_$$name`)).toBe('fm-fm_$name');
  expect(Scope.CODE.text('$name')).toBe('$name');
});

test('a parameter checks its unit, its bounds and its shape', () => {
  expect(String(seconds('').read('5 ms', scope))).toBe('1/200');
  expect(() => hertz('').read('5 ms', scope)).toThrow(/expected a value in Hz/);
  expect(() => hertz('').read('1..2', scope)).toThrow(/one value/);
  expect(() => count('').read(1.5, scope)).toThrow(/whole number/);
  expect(() => count('').read(0, scope)).toThrow(/at least 1/);
  expect(() => count('').read(true, scope)).toThrow(/finite number/);
});

test('a far name gets the choices, not a wild guess', () => {
  expect(suggest('decimaton', ['taps', 'decimation'])).toBe('Did you mean "decimation"?');
  expect(suggest('window', ['taps', 'decimation'])).toBe('Choose from taps or decimation.');
});

test('sums and quotients are exact at any size', () => {
  const whole = fc.bigInt(1n, 10n ** 30n);
  const property = fc.property(whole, whole, whole, (a, b, c) => {
    const { numerator, denominator } = scope.value(`${a} / ${b} - ${c}e-3`).value;
    expect(numerator * b * 1000n).toBe((a * 1000n - c * b) * denominator);
  });
  fc.assert(property, { seed: 1 });
});

test('any text gives a value or a PhasebankError', () => {
  const words = ['..', '1e308', '1e-999', 'e', '64', 'kHz', 'ms', 'dB', 'deg', 'pi', '$list', '$name', '${'];
  const token = fc.constantFrom(...'0019._+-*/^()[], $%kM', ...words);
  const property = fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
    try {
      hertz('').list(100).read(tokens.join(''), scope);
    } catch (error) {
      expect(error).toBeInstanceOf(PhasebankError);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 10_000 });
});
