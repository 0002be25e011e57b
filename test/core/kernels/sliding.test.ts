// Filters that are written out for a shape must equal the formula, and the general kernels to the bit.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Channelizer } from '../../../core/dsp/banks/channelizer.js';
import { Synthesizer } from '../../../core/dsp/banks/synthesizer.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';
import { receiverFormula } from '../../support/receiver-formula.js';
import { transmitterFormula } from '../../support/transmitter-formula.js';

/** Too few frames at a time for any of the written code. */
const FEW_FRAMES = 3;
const FRAMES = 95;

const between = (min, max) => fc.integer({ min, max });

/** The shift repeats after `period` frames, or after fewer. */
const banks = fc
  .record({
    unit: fc.oneof(between(1, 9), fc.constantFrom(16, 64)),
    period: fc.oneof(between(1, 5), between(1, 12)),
    steps: between(1, 9),
    depth: fc.oneof({ weight: 9, arbitrary: between(1, 26) }, fc.constantFrom(128, 129)),
    width: fc.constantFrom(1, 2),
    other: fc.boolean(),
  })
  .map(({ unit, period, steps, ...rest }) => ({ paths: unit * period, hop: unit * steps, ...rest }));

/** Rows of these crowd one cache set, and so are read in several passes. */
const CROWDED = [
  [512, 512, 12],
  [1024, 512, 17],
  [512, 384, 8],
  [512, 384, 16],
  [768, 768, 30],
  [64, 64, 128],
].map(([paths, hop, depth], i) => [{ paths, hop, depth, width: 2, other: i === 4 }]);

test('in a receiver', () => {
  const property = fc.property(banks, ({ paths, hop, depth, width, other: rotators }) => {
    const bank = {
      paths,
      decimation: hop,
      offset: hop >> 1,
      taps: uniform(paths * depth),
      bins: [paths - 1],
      rotators,
    };
    const x = uniformSamples({ channels: 1, width }, (FRAMES + depth) * hop, 5);
    const run = (chunks) => runInChunks((workspace) => new Channelizer(bank, x, workspace), x, 'simd', { chunks });
    const whole = run([x.length]);
    expect(errorDb(whole[0], receiverFormula(x.data, { ...bank, width, channels: [-1] })[0])).toBeLessThan(-120);
    expect(sameBits(whole, run([FEW_FRAMES * hop]))).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 200, examples: CROWDED });
});

test('in a transmitter', () => {
  const property = fc.property(banks, ({ paths, hop, depth, width, other: real }) => {
    const bank = { paths, interpolation: hop, taps: uniform(hop * depth), bins: [paths - 1], real };
    const x = uniformSamples({ channels: 1, width }, FRAMES, 5);
    const run = (chunks) => runInChunks((workspace) => new Synthesizer(bank, x, workspace), x, 'simd', { chunks });
    const whole = run([x.length]);
    expect(errorDb(whole[0], transmitterFormula([x.data], { ...bank, width, channels: [-1] }))).toBeLessThan(-120);
    expect(sameBits(whole, run([FEW_FRAMES]))).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});
