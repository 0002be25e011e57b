import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Analyzer } from '../../core/dsp/analyzer.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../support/processor-jig.js';
import { receiverFormula } from '../support/receiver-formula.js';

test('the fold that is written for a shape equals the formula, and the general fold to the bit', () => {
  const shapes = fc.record({
    paths: fc.oneof(fc.integer({ min: 1, max: 24 }), fc.constantFrom(64, 255, 256)),
    quarters: fc.integer({ min: 1, max: 9 }),
    depth: fc.integer({ min: 1, max: 26 }),
    width: fc.constantFrom(1, 2),
  });
  const property = fc.property(shapes, ({ paths, quarters, depth, width }) => {
    const decimation = Math.ceil((paths * quarters) / 4);
    const bank = { paths, decimation, offset: 0, taps: uniform(paths * depth), bins: [paths - 1] };
    const x = uniformSamples({ channels: 1, width }, 75 * decimation, 5);
    const run = (chunks) => runInChunks((workspace) => new Analyzer(bank, x, workspace), x, 'simd', { chunks });
    const whole = run([x.length]);
    expect(errorDb(whole[0], receiverFormula(x.data, { ...bank, width, channels: [-1] })[0])).toBeLessThan(-120);
    // Five frames at a time are too few for it.
    expect(sameBits(whole, run([5 * decimation]))).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 120 });
});
