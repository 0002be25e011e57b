import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { windowedSinc } from '../../../core/design/kaiser.js';
import { Fir } from '../../../core/dsp/filters/fir.js';
import { LIMITS } from '../../../core/limits.js';
import { BACKENDS } from '../../support/backends.js';
import { firFormula } from '../../support/filter-formulas.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';

describe.each(BACKENDS)('Fir on %s', (backend) => {
  function check(options, x, chunks, limitDb) {
    const create = (workspace) => new Fir(options, x, workspace);
    const whole = runInChunks(create, x, backend, { flush: options.flush });
    const expected = whole.flatMap((_, c) => Array.from(firFormula(x.channel(c), x.width, options)));
    const actual = whole.flatMap((y) => Array.from(y));
    expect(errorDb(actual, expected)).toBeLessThan(limitDb);
    expect(sameBits(runInChunks(create, x, backend, { chunks, flush: options.flush }), whole)).toBe(true);
  }

  test('equals the formula for any shape, with the same bits in any chunks', () => {
    const factor = fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 150 }));
    const cases = fc.record({
      interpolation: factor,
      decimation: factor,
      offset: fc.nat(1000),
      length: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 700 })),
      flush: fc.boolean(),
      channels: fc.constantFrom(1, 2, 7, 13),
      width: fc.constantFrom(1, 2),
      samples: fc.nat(600),
      chunks: fc.array(fc.nat(250), { maxLength: 4 }),
    });
    const property = fc.property(cases, ({ length, offset, samples, chunks, channels, width, ...rest }) => {
      const options = { ...rest, taps: uniform(length, 2), offset: offset % rest.decimation };
      const count = Math.min(samples, Math.ceil((4000 * rest.decimation) / rest.interpolation / channels));
      check(options, uniformSamples({ channels, width }, count), [...chunks, 5], -115);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each([
    { interpolation: 1, decimation: 48, length: 512, samples: 20_000 },
    { interpolation: 48, decimation: 1, length: 512, samples: 500 },
    { interpolation: 1, decimation: 1, length: 128, samples: 8000 },
    { interpolation: 1, decimation: 1, length: 1025, samples: 4000 },
    { interpolation: 1, decimation: 2, length: 31, samples: 20_000 },
    { interpolation: 160, decimation: 147, length: 3200, samples: 8000 },
    { interpolation: 1, decimation: 5000, length: 100_001, samples: 200_000 },
  ])('is within −130 dB: up $interpolation, down $decimation, $length taps', ({ length, samples, ...rates }) => {
    const taps = windowedSinc(length, 0.4 / Math.max(rates.interpolation, rates.decimation), 6);
    for (const width of [1, 2]) {
      check({ ...rates, taps, offset: 0 }, uniformSamples({ channels: 1, width }, samples), [1, 7, 4096], -130);
    }
  });

  test('takes the largest rate changes', () => {
    const most = LIMITS.rateChange;
    const x = uniformSamples({ channels: 1, width: 2 }, 5000);
    const taps = uniform(2 * most + 3, 2);
    check({ taps, interpolation: most, decimation: most - 1, offset: most - 2, flush: true }, x, [999], -130);
    check({ taps: uniform(9, 2), interpolation: 1, decimation: most, offset: 4000 }, x, [999], -125);
  });
});
