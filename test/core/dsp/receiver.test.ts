import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Channelizer } from '../../../core/dsp/banks/channelizer.js';
import { Commutator } from '../../../core/dsp/banks/commutator.js';
import { PathFilters } from '../../../core/dsp/banks/path-filters.js';
import { Shifter } from '../../../core/dsp/banks/shifter.js';
import { Dft } from '../../../core/dsp/dft.js';
import { LIMITS } from '../../../core/limits.js';
import { mod } from '../../../core/stream/rational.js';
import { Samples } from '../../../core/stream/samples.js';
import { BACKENDS } from '../../support/backends.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';
import { receiverFormula } from '../../support/receiver-formula.js';

const DATA = process.env.PHASEBANK_DATA;

const fused = (options, input, workspace) => new Channelizer(options, input, workspace);

function chain({ paths, decimation, offset, taps, bins }, { width }, workspace) {
  const steps = [
    new Commutator({ ports: decimation, offset }, { channels: 1, width }, workspace),
    new PathFilters({ paths, taps }, { channels: decimation, width }, workspace),
    new Shifter({ step: decimation, offset }, { channels: paths, width }, workspace),
    new Dft({ direction: 'inverse', bins }, { channels: paths, width }, workspace),
  ];
  return { process: (x) => steps.reduce((samples, step) => step.process(samples), x) };
}

const everyChannel = (paths) => Array.from({ length: paths }, (_, i) => i - Math.floor(paths / 2));
const joined = (channels) => channels.flatMap((channel) => Array.from(channel));

/** About a dozen channels spread over the band, out of order. */
const someChannels = (paths) =>
  everyChannel(paths)
    .filter((_, i) => i % Math.ceil(paths / 12) === 0)
    .reverse();

describe.each(BACKENDS)('on %s', (backend) => {
  function run(build, receiver, x, chunks) {
    const options = { ...receiver, bins: receiver.channels.map((k) => mod(k, receiver.paths)) };
    return runInChunks((workspace) => build(options, x, workspace), x, backend, { chunks, flush: receiver.flush });
  }

  function check(build, receiver, x, chunks, limitDb) {
    const whole = run(build, receiver, x, [x.length]);
    const expected = receiverFormula(x.data, { ...receiver, width: x.width });
    expect(errorDb(joined(whole), joined(expected))).toBeLessThan(limitDb);
    expect(sameBits(run(build, receiver, x, chunks), whole)).toBe(true);
  }

  describe.each([
    ['Channelizer', fused],
    ['the chain of four steps', chain],
  ])('%s', (_name, build) => {
    test('equals the formula for any shape, with the same bits in any chunks', () => {
      const size = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 130 }));
      const cases = fc.record({
        paths: size,
        decimation: size,
        offset: fc.nat(1000),
        length: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 400 })),
        flush: fc.constantFrom(false, build === fused),
        width: fc.constantFrom(1, 2),
        samples: fc.nat(1500),
        chunks: fc.array(fc.nat(600), { maxLength: 4 }),
      });
      const property = fc.property(cases, ({ length, offset, samples, chunks, width, ...rest }) => {
        const { paths, decimation } = rest;
        const receiver = {
          ...rest,
          taps: uniform(length, 2),
          offset: offset % decimation,
          channels: someChannels(paths),
        };
        const x = uniformSamples({ channels: 1, width }, Math.min(samples, 150 * decimation));
        check(build, receiver, x, [...chunks, 11], -120);
      });
      fc.assert(property, { seed: 1, numRuns: 120 });
    });

    test.each([
      [64, 48, 512, 2],
      [64, 48, 512, 1],
      [10, 10, 170, 2],
      [1024, 1024, 8192, 2],
      [1021, 700, 3000, 1],
      [2038, 3000, 1500, 1],
      [4096, 2048, 12_000, 2],
    ])('M = %i, D = %i, %i taps, width %i: within −130 dB', (paths, decimation, length, width) => {
      const receiver = { paths, decimation, offset: 3, taps: uniform(length, 2), channels: someChannels(paths) };
      const x = uniformSamples({ channels: 1, width }, 41 * decimation);
      check(build, receiver, x, [1, 0, 19 * decimation + 5, 7], -130);
    });

    test.each([5, 61, 515])('M = 8 with %i taps equals mix, filter and decimate, sample by sample too', (length) => {
      const receiver = { paths: 8, decimation: 8, offset: 0, taps: uniform(length, 2), channels: everyChannel(8) };
      check(build, receiver, uniformSamples({ channels: 1, width: 2 }, 1200), [1], -125);
    });

    test('keeps its precision with 150,000 taps a path', () => {
      const receiver = { paths: 2, decimation: 30_001, offset: 5, taps: uniform(300_000, 2), channels: [-1, 0] };
      check(build, receiver, uniformSamples({ channels: 1, width: 2 }, 500_000), [170_000], -118);
    });

    test.each([1, 2, 3, 7, 16, 37])('M = D = %i, with every remainder of taps and at every offset', (paths) => {
      for (let i = 0; i < Math.max(paths, 10); i++) {
        const taps = uniform(paths * (i % 10) + 1, 2);
        const receiver = { paths, decimation: paths, offset: i % paths, taps, channels: everyChannel(paths) };
        check(build, receiver, uniformSamples({ channels: 1, width: 2 }, 43 * paths), [paths, 30 * paths + 1], -125);
      }
    });

    test('takes the most paths allowed', () => {
      const { paths } = LIMITS;
      const receiver = { paths, decimation: paths - 1, offset: 9, taps: uniform(paths + 7, 2), channels: [-3, 30_001] };
      check(build, receiver, uniformSamples({ channels: 1, width: 2 }, 3 * paths), [100_000], -120);
    });

    test.skipIf(!DATA)('matches the published 40-channel receiver (needs PHASEBANK_DATA)', () => {
      const read = (name) => readFileSync(join(DATA, 'vectors/receiver40', name));
      const floats = (name) => new Float32Array(Uint8Array.from(read(name)).buffer);
      const taps = Float64Array.from(read('taps.txt').toString().trim().split('\n'), Number);
      const x = new Samples(floats('input.cf32'), { channels: 1, width: 2 });
      const y = run(build, { paths: 40, decimation: 28, offset: 27, taps, channels: everyChannel(40) }, x, [1000]);
      const frames = Array.from({ length: y[0].length / 2 }, (_, m) => y.flatMap((c) => [c[2 * m], c[2 * m + 1]]));
      expect(errorDb(frames.flat(), floats('expected.cf32'))).toBeLessThan(-130);
    });
  });
});
