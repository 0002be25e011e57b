import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Mixer } from '../../../core/dsp/filters/mixer.js';
import { Rational } from '../../../core/stream/rational.js';
import { BACKENDS } from '../../support/backends.js';
import { mixerFormula } from '../../support/filter-formulas.js';
import { errorDb, runInChunks, sameBits, uniformSamples } from '../../support/processor-jig.js';

const frequency = fc
  .tuple(fc.integer(), fc.oneof(fc.integer({ min: 1, max: 140 }), fc.integer({ min: 1 })))
  .map(([numerator, denominator]) => Rational.of(numerator, denominator));

const cases = fc.record({
  cycles: fc.array(frequency, { minLength: 1, maxLength: 4 }),
  position: fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.constantFrom(1e12 + 1, 2 ** 52 + 12_345)),
  width: fc.constantFrom(1, 2),
  bundle: fc.boolean(),
  cut: fc.nat(1400),
  chunks: fc.array(fc.nat(300), { maxLength: 4 }),
});

describe.each(BACKENDS)('Mixer on %s', (backend) => {
  const mix = (options, x, chunks) => runInChunks((space) => new Mixer(options, x, space), x, backend, { chunks });
  const forAll = (check) => {
    const property = fc.property(cases, (c) => {
      check(c, uniformSamples({ channels: c.bundle ? c.cycles.length : 1, width: c.width }, 1500));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  };

  test('is within −138 dB of the formula, however late in the stream', () => {
    forAll(({ cycles, position, bundle }, x) => {
      for (const [c, y] of mix({ cycles, position }, x).entries()) {
        expect(errorDb(y, mixerFormula(x.channel(bundle ? c : 0), x.width, cycles[c], position))).toBeLessThan(-138);
      }
    });
  });

  test('gives the same bits in any chunks, and from any starting point', () => {
    forAll(({ cycles, position, cut, chunks }, x) => {
      const tails = mix({ cycles, position }, x).map((y) => y.slice(2 * cut));
      expect(sameBits(mix({ cycles, position: position + cut }, x.slice(cut), [...chunks, 9]), tails)).toBe(true);
    });
  });
});
