import fc from 'fast-check';
import { pipe } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { fractionalChannelizer } from '../../../core/dsp/banks/fractional-channelizer.js';
import { numberedChannels } from '../../../core/stream/spec.js';
import {
  channelizer,
  collect,
  commutator,
  fir,
  fromSamples,
  mixer,
  polyphaseBank,
  Rational,
  synthesizer,
} from '../../../index.js';
import { BACKENDS, channelsOf, flat, noise, testBlock, tone } from '../../support/block-jig.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';
import { receiverFormula } from '../../support/receiver-formula.js';
import { againstTone, planOf, responseAt, startingAt } from './rates-support.js';

const FS = 12_288_000;
const PAPER = { design: 'kaiser', passband: 96_000, stopband: 160_000 };

function formula(x, { paths, filter, bins, step, offset, position }) {
  const first = Rational.of(position - offset, step).ceil();
  const count = Rational.of(position + x.length - offset, step).ceil() - first;
  return bins.map((k) => {
    const y = new Float64Array(2 * count);
    for (let m = 0; m < count; m++) {
      const time = (first + m) * step.toNumber() + offset - position;
      for (let n = 0; n < x.length; n++) {
        const [g, angle] = [responseAt(filter, time - n), (-2 * Math.PI * k * (n + position)) / paths];
        const [re, im] = [x.data[n * x.width], x.width === 2 ? x.data[2 * n + 1] : 0];
        y[2 * m] += g * (re * Math.cos(angle) - im * Math.sin(angle));
        y[2 * m + 1] += g * (re * Math.sin(angle) + im * Math.cos(angle));
      }
    }
    return y;
  });
}

test('frames between samples follow the formula, in any chunks', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const cases = [whole(1, 70), whole(800, 40_000), whole(1, 900), whole(0, 99), whole(1, 2), fc.boolean()];
  const property = fc.property(...cases, (paths, thousandths, length, position, width, few) => {
    const filter = { taps: uniform(8 + length), phases: 8, exact: false };
    const [bins, step] = [[...new Set([paths - 1, paths >> 1])], Rational.of(thousandths, 1000)];
    const options = {
      paths,
      filter,
      bins,
      step,
      offset: thousandths > 3000 ? 2 : 0,
      position,
      rotators: few && paths > 7,
    };
    const x = uniformSamples({ channels: 1, width }, 250);
    const create = (workspace) => fractionalChannelizer(options, x, workspace);
    for (const backend of BACKENDS) {
      const y = runInChunks(create, x, backend);
      expect(errorDb(flat(y), flat(formula(x, options))), backend).toBeLessThan(-100);
      expect(sameBits(runInChunks(create, x, backend, { chunks: [1, 7, 90] }), y)).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  [5, 3, 5],
  [15, 2, 5],
  [4, 3, 2],
])('%d paths at a ratio of %d/%d equal their mixer bank', async (paths, interpolation, decimation) => {
  const [input, channels, taps] = [noise(300), [-1, 0, 1], { design: 'kaiser', passband: 0.07, stopband: 0.13 }];
  const mixers = pipe(
    mixer({ frequency: channels.map((k) => Rational.of(k, paths)) }),
    fir({ taps, interpolation, decimation, flush: true }),
  );
  const expected = await collect(mixers(fromSamples(input, { sampleRate: 1 })));
  const bank = channelizer({ paths, outputRate: interpolation / decimation, taps, channels, flush: true });
  const { spec } = await testBlock(bank, { input, expected: channelsOf(expected) });
  expect(spec.delay).toEqual(expected.spec.delay);
});

test('a rate that divides the input is a decimation', async () => {
  const [input, bank] = [noise(300), { paths: 8, offset: 2, taps: uniform(40), channels: [3, -4, 1] }];
  const expected = receiverFormula(input, { ...bank, width: 2, decimation: 6 });
  await testBlock(channelizer({ ...bank, outputRate: '1 / 6' }), { input, expected });
});

describe.each([250_000, 271_828.18])('from 12.288 MS/s to %d', (outputRate) => {
  const design = { design: 'kaiser', passband: 90_000, stopband: 160_000, attenuation: 80 };

  test.each(BACKENDS)('a tone keeps its level and its time on %s, with a design or with its taps', async (backend) => {
    const source = fromSamples(tone(20_000, (5 * 192_000 + 85_000) / FS), { sampleRate: FS });
    for (const taps of [design, planOf(fir, { taps: design }, FS).filter.taps]) {
      const y = await collect(source.pipe(channelizer({ paths: 64, outputRate, taps, channels: [5, 7, -9] })), {
        backend,
      });
      const { levelDb, phase, restDb } = againstTone(y.channel(0), y.spec, 85_000, 40);
      expect(y.length).toBe(Math.ceil((20_000 * outputRate) / FS));
      expect(Math.abs(levelDb)).toBeLessThan(0.01);
      expect(Math.abs(phase)).toBeLessThan(1e-4);
      expect(restDb).toBeLessThan(-90);
      for (const c of [1, 2]) expect(againstTone(y.channel(c), y.spec, 0, 40).powerDb).toBeLessThan(-80);
    }
  });
});

test.each([0.25, 0.6, 0.2718281828])('a run at %d that starts later gives the same bits', async (outputRate) => {
  const x = noise(1500);
  for (const channels of [[3], undefined]) {
    const bank = channelizer({
      paths: 12,
      outputRate,
      channels,
      taps: { design: 'kaiser', passband: 0.03, stopband: 0.1 },
    });
    const whole = await collect(bank(fromSamples(x, { sampleRate: 1 })));
    const late = await collect(fromSamples(x.subarray(2 * 437), { sampleRate: 1 }).pipe(startingAt(437), bank));
    const first = late.spec.start.times(outputRate).toNumber();
    const after = (chunk, skip) => channelsOf(chunk).map((y) => y.slice(2 * skip));
    expect(first).toBe(Math.ceil(437 * outputRate));
    expect(sameBits(after(late, 60), after(whole, first + 60))).toBe(true);
  }
});

test.each([
  [{ decimation: 4, outputRate: 250 }, /both "decimation" and "output_rate"/],
  [{ outputRate: 300, offset: 4 }, /the offset, 4, must be less than/],
  [{ outputRate: 1e-9 }, /past the limit/],
])('%j is refused', (params, message) => {
  expect(() => planOf(channelizer, { paths: 4, taps: [1, 1], ...params }, 1000)).toThrow(message);
});

describe('a transition band that folds', () => {
  const given = planOf(fir, { taps: { ...PAPER, length: 512 } }, FS).filter.taps;

  test.each([
    ['a design', PAPER],
    ['given taps', given],
  ])("is told for %s, but not in the paper's case", (_, taps) => {
    for (const [block, params] of [
      [fir, {}],
      [channelizer, { paths: 64 }],
    ]) {
      expect(planOf(block, { ...params, taps, decimation: 48 }, FS).warnings).toEqual([]);
      expect(planOf(block, { ...params, taps, decimation: 64 }, FS).warnings.join()).toMatch(/192 kS\/s .* folds/);
    }
    expect(planOf(channelizer, { paths: 64, taps, outputRate: 230_000 }, FS).warnings).toHaveLength(1);
  });

  test.each([
    ['a design', PAPER],
    ['given taps', given],
  ])('is told for %s where the rate rises', (_, taps) => {
    const warningsFrom = (rate) => [
      planOf(fir, { taps, interpolation: FS / rate }, rate).warnings,
      planOf(synthesizer, { paths: 64, taps, interpolation: FS / rate }, rate).warnings,
      planOf(synthesizer, { paths: 64, taps, outputRate: FS }, rate + 1).warnings,
    ];
    expect(warningsFrom(256_000)).toEqual([[], [], []]);
    for (const warnings of warningsFrom(192_000)) expect(warnings.join()).toMatch(/from 192.* image .* folds/);
  });

  test('is told by the separate blocks of a receiver and of a transmitter', () => {
    const warningsAt = (step) => {
      const bank = { paths: 64, taps: PAPER };
      const ports = planOf(commutator, { ports: step }, FS).outputs.out;
      const paths = ports.with({ stage: { side: 'transmitter', holds: 'shifted paths', step, offset: 0 } });
      return [ports, paths.with({ channels: numberedChannels(64) })].map(
        (input) => planOf(polyphaseBank, bank, input).warnings,
      );
    };
    expect(warningsAt(48)).toEqual([[], []]);
    expect(warningsAt(64)).toEqual([[expect.stringMatching(/folds onto/)], [expect.stringMatching(/image/)]]);
  });

  test('is not told for a matched filter at its symbol rate', () => {
    const taps = { design: 'rrc', symbolRate: 128_000, rolloff: 0.5 };
    expect(planOf(fir, { taps, decimation: 96 }, FS).warnings).toEqual([]);
    expect(planOf(synthesizer, { paths: 64, taps, interpolation: 96 }, 128_000).warnings).toEqual([]);
  });
});
