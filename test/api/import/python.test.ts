import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../api/import/python/evaluate.js';
import { GLOBALS } from '../../../api/import/python/modules.js';
import { Budget, Complex, Sequence } from '../../../api/import/python/values.js';
import { Term } from '../../../api/import/term.js';
import { PhasebankError } from '../../../core/errors.js';
import { Scope } from '../../../core/values/scope.js';
import { judge } from '../../support/command.js';

const VARIABLES = { rate: 48000, x: 2.5, n: 3 };

function worth(text, python2 = false) {
  const lookup = (name) => {
    if (name in VARIABLES) return Term.of(VARIABLES[name]).named(name);
    if (GLOBALS.has(name)) return GLOBALS.get(name);
    throw new PhasebankError(`${name} is not known`);
  };
  return evaluate(text, { python2, budget: new Budget(), lookup });
}

function flat(value) {
  if (value instanceof Sequence) return value.items.flatMap(flat);
  if (value instanceof Complex) return [value.re.value, value.im.value];
  return typeof value === 'string' ? [value] : [value instanceof Term ? value.value : Number(value), 0];
}

/** Python's values, with each number as its two parts. */
function byPython(context, expressions, imports) {
  const program = `
import json, math, sys
try: exec(sys.argv[1])
except ImportError: print('null'); sys.exit()
def flat(v):
    if isinstance(v, str): return [v]
    return [p for i in v for p in flat(i)] if hasattr(v, '__len__') else [complex(v).real, complex(v).imag]
globals().update(${JSON.stringify(VARIABLES)})
print(json.dumps([flat(eval(e)) for e in sys.argv[2:]]))`;
  const values = JSON.parse(judge(context, '/usr/bin/python3', ['-c', program, imports, ...expressions]));
  context.skip(values === null, `Python cannot "${imports}"`);
  return values;
}

function expectAsPython(context, expressions, imports, tolerance) {
  byPython(context, expressions, imports).forEach((theirs, i) => {
    const near = (value) =>
      typeof value === 'string'
        ? value
        : expect.toSatisfy((ours) => Math.abs(ours - value) <= tolerance * Math.max(1, Math.abs(value)));
    expect(flat(worth(expressions[i])), expressions[i]).toEqual(theirs.map(near));
  });
}

test('expressions have the values that Python gives them', (context) => {
  const expressions = [
    '-2**2 + 7//2 - -7 % 3 + 7/2 + 2**-1 + 1_0e-1 + .5',
    '0x1F & 0b110 | 1 << 4 ^ ~3 >> 1',
    '(1+2j) * (3-1j) / (2+1j), (1j)**2, abs(3+4j), (2-1j).imag, complex(1, x).conjugate()',
    '1 < n <= 3 != 4, n in [1, 2], n not in (1, 2), not n, 0 or x, n and 0, None is None',
    'x if n > 5 else -x if n else 0',
    '[1, 2] * 2 + [3], 3 * (0,), [0, 1, 2, 3, 4][::-1], list(range(9))[1:-1:3], list(range(9))[7:2:-2], (4, 5)[-1]',
    '[i * j for i in range(4) if i % 2 for j in (1, 10)], sum(a * b for a, b in zip([1, 2], [3, 4]))',
    "{'a': 1, 2: x}[2], len('abc'), int(-2.7), int('101', 2), float('1e3'), round(2.5), round(x / 3, 2), max(1, n), min([x, 9])",
    `'%s_%d_%05.1f_%e%%' % ('a', x, x, rate), "{}-{:.2f}-{k}".format(n, x, k=1.0), f'{rate / 1e3}k', str(n) + 'b' "c", '_'.join(['a', 'b'])`,
    'math.sqrt(2) * math.pi, math.log(8, 2), math.ceil(x), math.atan2(1, -1), math.radians(90), math.pow(10, -x / 20)',
    'np.exp(2j * np.pi * np.arange(4) / 8), np.ones(3) / n, np.linspace(0, 1, 5), np.concatenate(([1], np.zeros(2)))',
    'np.fft.ifftshift(np.fft.ifft([1, 2j, 3])), np.fft.fftshift(np.fft.fft([1, 2, 5])), np.mean(np.abs([1j, 2])), np.array([1.7]).astype(int), np.hanning(5)',
    'np.convolve([1, 2], [1, 1, 1]), np.repeat([1, 2], 2), np.tile([1, 2], 2), -np.array([1, 2]).astype(float), list(map(abs, [-1, 2]))',
  ];
  expectAsPython(context, expressions, 'import numpy as np', 1e-12);
});

test("firdes, window and the constellations give GNU Radio's values", (context) => {
  const windows = [
    'HAMMING',
    'HANN',
    'BLACKMAN',
    'RECTANGULAR',
    'KAISER',
    'BLACKMAN_HARRIS',
    'BARTLETT',
    'FLATTOP',
    'NUTTALL',
  ];
  const expressions = [
    ...windows.map((name) => `firdes.low_pass(2, rate, 5e3, 2e3, window.WIN_${name}, 5)`),
    'firdes.high_pass(1, rate, 5e3, 3e3), firdes.band_pass(x, rate, 5e3, 9e3, 3e3), firdes.band_reject(1, rate, 5e3, 9e3, 3e3)',
    'firdes.low_pass_2(1, rate, 5e3, 3e3, 70), firdes.complex_band_pass(1, rate, -9e3, 2e3, 3e3)',
    'firdes.root_raised_cosine(n, 4, 1, 0.35, 44), firdes.gaussian(1, 4, 0.35, 8), firdes.gaussian(2, 4, 0.5, 9), firdes.hilbert(15)',
    'window.blackmanharris(16), window.hann(9), window.kaiser(8, 3), window.rectangular(2), window.flattop(9)',
    ...['bpsk', 'qpsk', 'dqpsk', '8psk', '8psk_natural', '16qam'].map(
      (name) => `digital.constellation_${name}().points()`,
    ),
    'digital.constellation_calcdist([1, 2j, -3, 4], [], 4, 1).base().points(), digital.psk_constellation(8).pre_diff_code()',
    'digital.constellation_calcdist([1, 2j], [], 4, 1, digital.constellation.POWER_NORMALIZATION).points()',
  ];
  expectAsPython(
    context,
    expressions,
    'from gnuradio import digital; from gnuradio.filter import firdes; from gnuradio.fft import window',
    1e-5,
  );
});

test('in Python 2, / rounds whole numbers down', () => {
  expect(flat(worth('7/2, -7/2, 7/2., 1e1/4, round(2.5)', true)).filter((_, i) => i % 2 === 0)).toEqual([
    3, -4, 3.5, 2.5, 3,
  ]);
});

describe('a formula', () => {
  test.each([
    ['rate/2', '$rate / 2'],
    ['-(x + 1)*2**n', '-($x + 1) * 8'],
    ['-(-x * n) + -2 * x', '$x * $n - 2 * $x'],
    ['(-x)**2', '(-$x)^2'],
    ['rate/(n*2) - (x - 1)', '$rate / ($n * 2) - ($x - 1)'],
    ['int(rate/1e3)', '$rate / 1000'],
    ['2*math.pi*x**2', '2 * pi * $x^2'],
    ['1e6/3', '1M / 3'],
    ['2.4e6', '2.4M'],
  ])('%s is written as %s, which has the same value', (python, formula) => {
    const term = worth(python);
    const variables = new Map(Object.entries(VARIABLES).map(([name, raw]) => [name, { raw, scope: new Scope() }]));
    expect(term.plain).toBe(formula);
    expect(new Scope({ variables }).value(formula).value.toNumber()).toBeCloseTo(term.value, 9);
  });

  test('that a flowgraph cannot say names the variables that it no longer follows', () => {
    expect(worth('rate * math.sqrt(x * 10) + int(n / 2)')).toMatchObject({
      plain: '$rate * 5 + 1',
      frozen: ['x', 'n'],
    });
  });
});

test.each([
  ['9**9**9', /past the limit/],
  ['[0] * 10**9', /past the limit/],
  ["'a' * 10**12", /past the limit/],
  ['range(10**15)', /past the limit/],
  ['[0 for a in range(9999) for b in range(9999)]', /past the limit/],
  ['str([[[0] * 9999] * 9999] * 9999)', /past the limit/],
  ['firdes.low_pass(1, 1e9, 1, 1e-3)', /past the limit/],
  [`${'('.repeat(9999)}1${')'.repeat(9999)}`, /past the limit/],
  [`${'-'.repeat(9999)}1`, /past the limit/],
  ['1 << 10**9', /small whole numbers/],
  ["__import__('os').getcwd()", /__import__ is not known/],
  ['().__class__', /has no "__class__"/],
  ['math.constructor', /math.constructor is not known/],
  ['(lambda: 1)()', /never run/],
  ['1 / (n - 3)', /division by zero/],
])('expression %# is refused', (text, message) => {
  expect(() => worth(text)).toThrow(message);
});
