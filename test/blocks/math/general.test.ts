import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipe } from 'rxjs';
import { expect, test } from 'vitest';
import * as pb from '../../../index.js';

const real = (...channels) =>
  pb.fromSamples(
    channels.map((values) => Float32Array.from(values)),
    { sampleRate: 8, type: 'real' },
  );
const complex = (values) => pb.fromSamples(Float32Array.from(values), { sampleRate: 8 });
const SOURCE = { sampleRate: 8, real: true };
const ramp = () => real([1, 2, 3, 4, 5]);
const z = () => complex([3, 4, 0, -2]);

async function valuesOf(signal, options = {}) {
  const output = await pb.collect(signal, { chunk: 2, ...options });
  return output.spec.channels.map((_, c) => Array.from(output.channel(c), (value) => Number(value.toFixed(4)) + 0));
}

test.each([
  ['multiply', () => pb.multiply()(z(), complex([0, 1, 1, 1])), '-4 3 2 -2'],
  ['multiply, real by complex', () => pb.multiply()(real([2, 3]), z()), '6 8 0 -6'],
  ['multiply, one for all', () => pb.multiply()(real([2, 3]), real([1, 2], [3, 4])), '2 6 | 6 12'],
  ['divide', () => pb.divide()(z(), complex([0, 1, 1, 1])), '4 -3 -1 -1'],
  ['subtract', () => pb.subtract()(z(), real([1, 1])), '2 4 -1 -2'],
  ['add_constant', () => z().pipe(pb.addConstant({ value: 1, imaginary: 2 })), '4 6 1 0'],
  ['conjugate', () => z().pipe(pb.conjugate()), '3 -4 0 2'],
  ['magnitude', () => z().pipe(pb.magnitude()), '5 2'],
  ['angle', () => z().pipe(pb.angle()), '0.9273 -1.5708'],
  ['imaginary_part', () => z().pipe(pb.imaginaryPart()), '4 -2'],
  ['make_complex', () => pb.makeComplex()(real([1, 2]), real([3, 4])), '1 3 2 4'],
  ['decibels', () => real([10, 0.01]).pipe(pb.decibels({ offset: 1 })), '21 -39'],
  ['clip', () => ramp().pipe(pb.clip({ low: 2, high: 4 })), '2 2 3 4 4'],
  ['threshold', () => real([2, 4, 2, 0, 2]).pipe(pb.threshold({ low: 1, high: 3 })), '0 1 1 0 0'],
  ['round', () => real([0.5, 1.5, -2.5, 2.6]).pipe(pb.round({ rounding: 'even' })), '0 2 -2 3'],
  ['moving_average', () => ramp().pipe(pb.movingAverage({ samples: 3, scale: 1 })), '1 3 6 9 12'],
  ['integrate', () => ramp().pipe(pb.integrate({ samples: 2 })), '1.5 3.5'],
  ['rms', () => real([2, 0]).pipe(pb.rms({ timeConstant: 1 / 8 / Math.LN2 })), '1.4142 1'],
  ['hold', () => z().pipe(pb.hold({ samples: 2 })), '3 4 3 4 0 -2 0 -2'],
  ['skip', () => ramp().pipe(pb.skip({ samples: 3 })), '4 5'],
  ['downsample', () => ramp().pipe(pb.downsample({ decimation: 3, offset: 1 })), '2 5'],
  ['mute', () => z().pipe(pb.mute()), '0 0 0 0'],
  ['selector', () => pb.selector({ input: 1 })(real([7, 8]), ramp()), '1 2'],
  ['add, padded', () => pb.add({ pad: true })(real([10]), ramp()), '11 2 3 4 5'],
  ['bundle, padded', () => pb.bundle({ pad: true })(ramp(), real([7])), '1 2 3 4 5 | 7 0 0 0 0'],
  ['deinterleave', () => ramp().pipe(pb.deinterleave({ channels: 2 })), '1 3 | 2 4'],
  ['interleave', () => real([1, 2], [3, 4]).pipe(pb.interleave()), '1 3 2 4'],
  ['channel_window', () => real([2], [2], [2]).pipe(pb.channelWindow({ window: 'hamming' })), '0.16 | 2 | 0.16'],
  ['constant_source', () => pb.constantSource({ ...SOURCE, value: 3, samples: 3 }), '3 3 3'],
  ['vector_source', () => pb.vectorSource({ ...SOURCE, values: [1, 2], repeat: true, samples: 3 }), '1 2 1'],
  ['wave_source', () => pb.waveSource({ ...SOURCE, shape: 'triangle', frequency: 2, samples: 5 }), '-1 0 1 0 -1'],
  ['vco', () => real([1, 2, 0]).pipe(pb.vco({ sensitivity: 2 })), '1 0 0 1 0 -1'],
  ['am_mod', () => real([1, -1]).pipe(pb.amMod({ depth: 0.5 })), '1.5 0 0.5 0'],
  ['iir', () => real([1, 0, 0]).pipe(pb.iir({ numerator: [2], denominator: [2, -1] })), '1 0.5 0.25'],
  ['dc_blocker', () => real([4, 4, 4, 4]).pipe(pb.dcBlocker({ samples: 2 })), '-1 1 0 0'],
  [
    'emphasis',
    () => ramp().pipe(pipe(pb.preemphasis({ timeConstant: 0.2 }), pb.deemphasis({ timeConstant: 0.2 }))),
    '1 2 3 4 5',
  ],
])('%s follows its formula', async (_name, signal, expected) => {
  expect((await valuesOf(signal())).map((channel) => channel.join(' ')).join(' | ')).toBe(expected);
});

test('random_source gives each whole number of its range', async () => {
  const [values] = await valuesOf(pb.randomSource({ ...SOURCE, low: 2, high: 5, whole: true, samples: 99 }));
  expect([...new Set(values)].sort()).toEqual([2, 3, 4]);
});

test('add warns only when it cuts an input short', async () => {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  await valuesOf(pb.add()(ramp(), ramp()), { warn });
  await valuesOf(pb.add()(ramp(), pb.constantSource(SOURCE)), { warn });
  expect(warnings).toEqual([]);
  expect(await valuesOf(pb.add()(real([1, 1]), ramp()), { warn })).toEqual([[2, 3]]);
  expect(warnings).toEqual([expect.stringMatching(/ended first.*pad: true/)]);
});

test('a set of files is a bundle, as long as the longest', async ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'phasebank-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = ['a.f32', 'b.f32'].map((name) => join(folder, name));
  writeFileSync(paths[0], Float32Array.of(1));
  writeFileSync(paths[1], Float32Array.of(2, 3, 4));
  expect(await valuesOf(pb.fileSetSource({ paths, format: 'f32', sampleRate: 8 }))).toEqual([
    [1, 0, 0],
    [2, 3, 4],
  ]);
});

test('an unstable iir is refused, and a wrong type names its converter', async () => {
  await expect(valuesOf(ramp().pipe(pb.iir({ numerator: [1], denominator: [1, -2.1, 0.9] })))).rejects.toThrow(
    /unstable/,
  );
  await expect(valuesOf(z().pipe(pb.fmMod({ deviation: 1 })))).rejects.toMatchObject({
    hint: expect.stringContaining('"real_part"'),
  });
});
