// A linear kernel must give, for an input scaled by a power of two, its ordinary output scaled and rounded once.
import { describe, expect, test } from 'vitest';
import { Channelizer } from '../../../core/dsp/banks/channelizer.js';
import { fractionalChannelizer } from '../../../core/dsp/banks/fractional-channelizer.js';
import { FractionalSynthesizer } from '../../../core/dsp/banks/fractional-synthesizer.js';
import { OverlapSave } from '../../../core/dsp/banks/overlap-save.js';
import { PathFilters } from '../../../core/dsp/banks/path-filters.js';
import { Rotators } from '../../../core/dsp/banks/rotators.js';
import { Synthesizer } from '../../../core/dsp/banks/synthesizer.js';
import { Dft } from '../../../core/dsp/dft.js';
import { Fir } from '../../../core/dsp/filters/fir.js';
import { Mixer } from '../../../core/dsp/filters/mixer.js';
import { Resampler } from '../../../core/dsp/filters/resampler.js';
import { Rational } from '../../../core/stream/rational.js';
import { Samples } from '../../../core/stream/samples.js';
import { VECTOR_BACKENDS } from '../../support/backends.js';
import { errorDb, runInChunks, sameBits, uniform } from '../../support/processor-jig.js';

const taps = uniform(400, 3).map((tap) => tap / 20);
const filter = { taps, phases: 8, exact: false };
const step = Rational.of(1001, 300);
const bins = [0, 1, 5];
const channelizer = (paths, decimation) => (x, workspace) =>
  new Channelizer({ paths, decimation, offset: 0, taps, bins }, x, workspace);
const fir = (interpolation, decimation) => (x, workspace) =>
  new Fir({ taps, interpolation, decimation, offset: 0 }, x, workspace);

const synthesizer = (paths, interpolation) => (x, workspace) =>
  new Synthesizer({ paths, interpolation, taps, bins }, x, workspace);
const mixer = (cycles) => (x, workspace) => new Mixer({ cycles: [cycles], position: 0 }, x, workspace);

const overlapSave = (paths, layout) => (x, workspace) => {
  const bank = { paths, decimation: 4, offset: 0, position: 0, bins, flush: false, taps: taps.slice(0, 20) };
  return new OverlapSave({ ...bank, layout }, x, workspace);
};

const KERNELS = [
  ['channelizer', 1, channelizer(16, 12)],
  ['critically sampled channelizer', 1, channelizer(16, 16)],
  ['channelizer of a prime size', 1, channelizer(97, 40)],
  ['decimating FIR', 7, fir(1, 6)],
  ['interpolating FIR', 1, fir(4, 1)],
  ['FIR of many phases', 1, fir(50, 1)],
  ['synthesizer', 3, synthesizer(12, 9)],
  ['synthesizer whose shift seldom repeats', 3, synthesizer(12, 11)],
  ['synthesizer of a prime size', 3, synthesizer(13, 13)],
  ['mixer', 1, mixer(Rational.of(100, 1001))],
  ['mixer of a short period', 1, mixer(Rational.of(1, 5))],
  ['fast convolution', 1, overlapSave(8, { size: 64, fold: 4, frames: 12 })],
  ['fast convolution onto a prime number of bins', 1, overlapSave(13, { size: 52, fold: 4, frames: 9 })],
  ['bank of path filters', 4, (x, workspace) => new PathFilters({ paths: 8, taps }, x, workspace)],
  ['transform', 10, (x, workspace) => new Dft({ direction: 'forward', bins }, x, workspace)],
  ['set of rotators', 10, (x, workspace) => new Rotators(bins, x, workspace)],
  ['resampler', 1, (x, workspace) => new Resampler({ stages: [{ filter, step }], position: 0 }, x, workspace)],
  [
    'fractional channelizer',
    1,
    (x, workspace) => fractionalChannelizer({ paths: 8, filter, bins, step, offset: 0, position: 0 }, x, workspace),
  ],
  [
    'fractional synthesizer',
    3,
    (x, workspace) => new FractionalSynthesizer({ paths: 8, filter, bins, step, position: 0 }, x, workspace),
  ],
];

const CASES = KERNELS.flatMap(([name, ...rest]) => VECTOR_BACKENDS.map((backend) => [name, backend, ...rest]));

describe.each(CASES)('the %s on %s', (_name, backend, channels, create) => {
  const LENGTH = 600;

  function run(values, width, backend, chunks = [LENGTH]) {
    const x = new Samples(Float32Array.from(values), { channels, width }, LENGTH);
    return runInChunks((workspace) => create(x, workspace), x, backend, { chunks });
  }

  test.each([1, 2])('is exact from 1e-36 to 1e25, at width %i', (width) => {
    for (const level of [1e-36, 1e25]) {
      // All of one sign, which is the worst case for overflow.
      const values = uniform(channels * width * LENGTH).map((value) => level * Math.abs(value));
      expect(errorDb(run(values, width, backend)[0], run(values, width, 'reference')[0]), `${level}`).toBeLessThan(
        -110,
      );
    }
  });

  test.each([1, 2])('rounds subnormal results only once, in any chunks, at width %i', (width) => {
    const codes = uniform(channels * width * LENGTH).map((value) => Math.round(value * 2 ** 15));
    for (const scale of [2 ** -136, 2 ** -149]) {
      const expected = run(codes, width, backend).map((channel) => channel.map((value) => value * scale));
      const tiny = codes.map((code) => code * scale);
      for (const chunks of [[LENGTH], [1, 7, 290]]) {
        expect(sameBits(run(tiny, width, backend, chunks), expected), `${scale} in ${chunks}`).toBe(true);
      }
    }
  });
});

test.each([2 ** -70, 2 ** -8, 1, 2 ** 20])('a transmitter with taps of %d has room for the largest input', (tap) => {
  // All channels add up on the last path, which alone has taps.
  const [paths, depth, level] = [16, 8, Math.fround(1.9e25)];
  const taps = Float64Array.from({ length: paths * depth }, (_, r) => (r % paths === paths - 1 ? tap : 0));
  const bank = { paths, interpolation: paths, taps, bins: [...Array(paths).keys()] };
  const x = Samples.zeros({ channels: paths, width: 2 }, depth);
  for (const k of bank.bins) {
    const angle = (2 * Math.PI * k) / paths;
    for (let m = 0; m < depth; m++) x.channel(k).set([level * Math.cos(angle), level * Math.sin(angle)], 2 * m);
  }
  for (const backend of VECTOR_BACKENDS) {
    const [y] = runInChunks((workspace) => new Synthesizer(bank, x, workspace), x, backend);
    expect(y.at(-2) / (paths * depth * tap * level)).toBeCloseTo(1, 5);
  }
});

describe('a tap that is mere rounding', () => {
  const phased = (taps) => ({ taps, phases: 1, exact: true });
  const FILTERS = {
    fir: (taps, ...rest) => new Fir({ taps, interpolation: 1, decimation: 1, offset: 0 }, ...rest),
    channelizer: (taps, ...rest) => new Channelizer({ paths: 4, decimation: 1, offset: 0, taps, bins: [0] }, ...rest),
    synthesizer: (taps, ...rest) => new Synthesizer({ paths: 4, interpolation: 1, taps, bins: [0] }, ...rest),
    'path filter': (taps, ...rest) => new PathFilters({ paths: 1, taps }, ...rest),
    resampler: (taps, ...rest) =>
      new Resampler({ stages: [{ filter: phased(taps), step: Rational.of(1) }], position: 0 }, ...rest),
  };

  test.each(Object.entries(FILTERS))('is 0 in the %s, and a small one is kept', (_name, create) => {
    const impulse = Samples.zeros({ channels: 1, width: 2 }, 16);
    impulse.data[0] = 1;
    const taps = Float64Array.of(0.5, Math.sin(Math.PI) / 4, 2 ** -44, 0.25);
    for (const backend of VECTOR_BACKENDS) {
      const [y] = runInChunks((workspace) => create(taps, impulse, workspace), impulse, backend);
      expect([y[0], Math.abs(y[2]), y[4], y[6]]).toEqual([0.5, 0, 2 ** -44, 0.25]);
    }
  });
});
