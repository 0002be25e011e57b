// A linear kernel must give, for an input scaled by a power of two, its ordinary output scaled and rounded once.
import { describe, expect, test } from 'vitest';
import { Analyzer } from '../../core/dsp/analyzer.js';
import { Fir } from '../../core/dsp/fir.js';
import { Resampler } from '../../core/dsp/resampler.js';
import { resamplingAnalyzer } from '../../core/dsp/resampling-analyzer.js';
import { ResamplingSynthesizer } from '../../core/dsp/resampling-synthesizer.js';
import { Synthesizer } from '../../core/dsp/synthesizer.js';
import { Rational } from '../../core/stream/rational.js';
import { Samples } from '../../core/stream/samples.js';
import { errorDb, runInChunks, sameBits, uniform } from '../support/processor-jig.js';

const taps = uniform(400, 3).map((tap) => tap / 20);
const filter = { taps, phases: 8, exact: false };
const step = Rational.of(1001, 300);
const bins = [0, 1, 5];
const analyzer = (paths, decimation) => (x, workspace) =>
  new Analyzer({ paths, decimation, offset: 0, taps, bins }, x, workspace);
const fir = (interpolation, decimation) => (x, workspace) =>
  new Fir({ taps, interpolation, decimation, offset: 0 }, x, workspace);

const KERNELS = [
  ['analyzer', 1, analyzer(16, 12)],
  ['critically sampled analyzer', 1, analyzer(16, 16)],
  ['analyzer of a prime size', 1, analyzer(97, 40)],
  ['decimating FIR', 7, fir(1, 6)],
  ['interpolating FIR', 1, fir(4, 1)],
  ['FIR of many phases', 1, fir(50, 1)],
  ['synthesizer', 3, (x, workspace) => new Synthesizer({ paths: 12, interpolation: 9, taps, bins }, x, workspace)],
  ['resampler', 1, (x, workspace) => new Resampler({ stages: [{ filter, step }], position: 0 }, x, workspace)],
  [
    'resampling analyzer',
    1,
    (x, workspace) => resamplingAnalyzer({ paths: 8, filter, bins, step, offset: 0, position: 0 }, x, workspace),
  ],
  [
    'resampling synthesizer',
    3,
    (x, workspace) => new ResamplingSynthesizer({ paths: 8, filter, bins, step, position: 0 }, x, workspace),
  ],
];

describe.each(KERNELS)('the %s', (_name, channels, create) => {
  const LENGTH = 600;

  function run(values, width, backend, chunks = [LENGTH]) {
    const x = new Samples(Float32Array.from(values), { channels, width }, LENGTH);
    return runInChunks((workspace) => create(x, workspace), x, backend, { chunks });
  }

  test.each([1, 2])('is exact from 1e-36 to 1e25, at width %i', (width) => {
    for (const level of [1e-36, 1e25]) {
      // All of one sign, which is the worst case for overflow.
      const values = uniform(channels * width * LENGTH).map((value) => level * Math.abs(value));
      expect(errorDb(run(values, width, 'simd')[0], run(values, width, 'reference')[0]), `${level}`).toBeLessThan(-110);
    }
  });

  test.each([1, 2])('rounds subnormal results only once, in any chunks, at width %i', (width) => {
    const codes = uniform(channels * width * LENGTH).map((value) => Math.round(value * 2 ** 15));
    for (const scale of [2 ** -136, 2 ** -149]) {
      const expected = run(codes, width, 'simd').map((channel) => channel.map((value) => value * scale));
      const faint = codes.map((code) => code * scale);
      for (const chunks of [[LENGTH], [1, 7, 290]]) {
        expect(sameBits(run(faint, width, 'simd', chunks), expected), `${scale} in ${chunks}`).toBe(true);
      }
    }
  });

  test('keeps a loud sample, an infinity or a NaN among faint ones', () => {
    for (const stray of [1e25, Number.POSITIVE_INFINITY, Number.NaN]) {
      const values = uniform(channels * 2 * LENGTH).map((value) => 1e-37 * value);
      values[2 * 299] = stray;
      const [whole, cut] = [[LENGTH], [300, 1, 150]].map((chunks) => run(values, 2, 'simd', chunks)[0]);
      expect(cut).toEqual(whole);
      expect(whole.every(Number.isFinite)).toBe(Number.isFinite(stray));
    }
  });
});
