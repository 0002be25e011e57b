import { expect, test } from 'vitest';
import { collect, fir, fromSamples, hilbert, iir } from '../../../index.js';
import { judge } from '../../support/command.js';
import { errorDb } from '../../support/processor-jig.js';

const LENGTH = 201;
const impulse = Float32Array.from({ length: LENGTH }, (_, n) => Number(n === 0));
const through = async (block, x = impulse) =>
  (await collect(fromSamples(x, { sampleRate: 100, type: 'real' }).pipe(block))).channel(0);
const CUTOFFS = { lowpass: 10, highpass: 30, bandpass: [10, 20], bandstop: [15, 35] };
const FAMILIES = { butterworth: 'butter', chebyshev: 'cheby1', inverse_chebyshev: 'cheby2', elliptic: 'ellip' };
const WINDOWS = {
  hann: '"hann"',
  blackman_harris: '"blackmanharris"',
  nuttall: '"nuttall"',
  flat_top: '"flattop"',
  bartlett: '"bartlett"',
  kaiser: '("kaiser", 6.76)',
};

test("the designs have the impulse responses of SciPy's", async (context) => {
  const cases = Object.entries(CUTOFFS).flatMap(([response, cutoff]) => [
    ...Object.entries(FAMILIES).flatMap(([design, name]) =>
      [1, 4, 7].map((order) => [
        iir({ design, response, cutoff, order, ripple: 0.5 }),
        `s.sosfilt(s.iirfilter(${order}, ${JSON.stringify(cutoff)}, 0.5, 60, "${response}", ftype="${name}", output="sos", fs=100), s.unit_impulse(${LENGTH}))`,
      ]),
    ),
    ...Object.entries(WINDOWS).map(([window, name]) => [
      fir({ taps: { design: 'windowed', response, cutoff, window, length: LENGTH } }),
      `s.firwin(${LENGTH}, ${JSON.stringify(cutoff)}, window=${name}, pass_zero="${response}", fs=100)`,
    ]),
  ]);
  cases.push([
    fir({ taps: { design: 'gaussian', symbolRate: 5, bt: 0.5, length: LENGTH } }),
    `(lambda w: w / sum(w))(s.windows.gaussian(${LENGTH}, 20 * math.log(2) ** 0.5 / math.pi))`,
  ]);
  const program = `import json, math, scipy.signal as s\nprint(json.dumps([list(h) for h in (${cases.map(([, call]) => call)})]))`;
  const printed = judge(context, '/usr/bin/python3', ['-c', program]);
  context.skip(!printed, 'SciPy is not installed');
  for (const [i, expected] of JSON.parse(printed).entries()) {
    expect(errorDb(await through(cases[i][0]), expected), cases[i][1]).toBeLessThan(-100);
  }
});

test('hilbert turns a cosine into a complex tone', async () => {
  const y = await through(
    hilbert({ length: 67 }),
    impulse.map((_, n) => Math.cos(n)),
  );
  const ideal = y.map((_, i) => (i % 2 ? Math.sin : Math.cos)((i >> 1) - 33));
  expect(errorDb(y.slice(140), ideal.slice(140))).toBeLessThan(-50);
});
