import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channelizer, collect, fileSource, fromSamples, overlapSave } from '../../../index.js';
import { channelsOf, flat, noise, testBlock, tone } from '../../support/block-jig.js';
import { folderWith, phasebank, readFloats } from '../../support/command.js';
import { errorDb, sameBits, uniform } from '../../support/processor-jig.js';
import { receiverFormula } from '../../support/receiver-formula.js';

function check({ length, samples, real = false, chunks = [7, 1001], ...bank }) {
  const taps = Array.from(uniform(length, 5));
  const input = real ? Float32Array.from(uniform(samples, 2)) : noise(samples);
  const expected = receiverFormula(input, { ...bank, taps, width: real ? 1 : 2 });
  return testBlock(overlapSave({ ...bank, taps }), { input, expected, chunks, type: real ? 'real' : 'complex' });
}

test('it equals the formula for any M, D, offset and taps, real or complex, flushed or not', async () => {
  const size = (max) => fc.integer({ min: 1, max });
  const cases = fc.record({
    paths: size(40),
    decimation: size(50),
    offset: fc.nat(),
    length: size(120),
    samples: fc.integer({ min: 200, max: 9000 }),
    real: fc.boolean(),
    flush: fc.boolean(),
  });
  const property = fc.asyncProperty(cases, async ({ offset, ...bank }) => {
    const channels = [...new Set([Math.ceil(bank.paths / 2) - 1, -Math.floor(bank.paths / 2) + 0, 0])];
    await check({ ...bank, offset: offset % bank.decimation, channels, chunks: [97] });
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
}, 60_000);

test.each([
  { paths: 64, decimation: 48, length: 512, samples: 30_000, channels: [-32, -9, -3, -1, 0, 1, 2, 5, 7, 24, 31] },
  { paths: 1009, decimation: 1013, offset: 77, length: 3000, samples: 60_000, channels: [-504, 3] },
  { paths: 4, decimation: 10_007, length: 9, samples: 90_000, channels: [1] },
  { paths: 1, decimation: 1, length: 1, samples: 300, channels: [0], chunks: [1] },
])('it equals the formula at M = $paths, D = $decimation', check, 60_000);

test('a thousand bins fold onto one with an error under −128 dB', async () => {
  const bank = { paths: 1000, decimation: 1000, taps: Array.from(uniform(3000, 5)), channels: [-500, 3, 77] };
  const input = noise(100_000);
  const output = await collect(fromSamples(input, { sampleRate: 1000 }).pipe(overlapSave(bank)));
  expect(errorDb(flat(channelsOf(output)), flat(receiverFormula(input, { ...bank, width: 2 })))).toBeLessThan(-128);
});

test('sizes with no useful common multiple need little memory', () => {
  const folder = folderWith({
    'a.yaml': `version: 1
inputs: [in]
outputs: [out]
blocks: { split: { type: overlap_save, paths: 65521, decimation: 65519, taps: [1, 2, 3], channels: [5] } }
connections: [in -> split -> out]`,
  });
  const { stdout } = phasebank(['check', 'a.yaml', '--sample-rate', '1M'], { cwd: folder });
  expect(stdout).toContain('FFTs of 65,521 and 65,521 points');
});

test('a stretch of a recording has the bits of the whole, and the phase and delay of the channelizer', async () => {
  const path = join(folderWith({ 'x.cf32': noise(60_000) }), 'x.cf32');
  const bank = { paths: 10, offset: 2, taps: Array.from(uniform(50, 3)), channels: [3, -4] };
  const from = (start, block) => collect(fileSource({ path, sampleRate: 6000, start }).pipe(block));
  const whole = await from(0, overlapSave({ ...bank, decimation: 6 }));
  const part = await from(6 * 1237, overlapSave({ ...bank, decimation: 6 }));
  expect(sameBits(channelsOf(part.slice(3000)), channelsOf(whole.slice(1237 + 3000)))).toBe(true);
  for (const rate of [{ decimation: 6 }, { outputRate: 1000 }]) {
    const [a, b] = [
      await from(1237, overlapSave({ ...bank, ...rate })),
      await from(1237, channelizer({ ...bank, ...rate })),
    ];
    expect(a.spec).toEqual(b.spec);
    expect(a.length).toBe(b.length);
    expect(errorDb(flat(channelsOf(a)), flat(channelsOf(b)))).toBeLessThan(-100);
  }
});

test('it splits each channel of a bundle', async () => {
  const input = [noise(3000, 1), noise(3000, 2)];
  const bank = { paths: 4, decimation: 3, taps: [1, 2, 3, 4, 5], channels: [1, -2] };
  const expected = input.flatMap((x) => receiverFormula(x, { ...bank, width: 2 }));
  await testBlock(overlapSave(bank), { input, expected });
});

test('at a rate that does not divide the input rate, a tone comes out with the stated delay', async () => {
  const bank = { paths: 4, outputRate: 301, channels: [1] };
  const taps = { design: 'kaiser', passband: 135, stopband: 165, attenuation: 90, ripple: 0.001 };
  const source = fromSamples(tone(12_000, 0.38), { sampleRate: 1000 });
  const y = await collect(source.pipe(overlapSave({ ...bank, taps })));
  expect([y.spec.rate.toNumber(), y.length]).toEqual([301, 3612]);
  const expected = Float64Array.from({ length: 2 * y.length }, (_, i) =>
    (i % 2 ? Math.sin : Math.cos)(2 * Math.PI * 130 * (Math.floor(i / 2) / 301 - y.spec.delay.toNumber())),
  );
  expect(errorDb(y.channel(0).slice(2000), expected.slice(2000))).toBeLessThan(-45);
  await expect(collect(source.pipe(overlapSave({ ...bank, taps, flush: true })))).rejects.toThrow('cannot flush');
});

test('threads do not change a bit', () => {
  const cwd = folderWith({ 'x.cf32': noise(2_000_000) });
  const [one, two] = [1, 2].map((threads) => {
    const input = ['--input', 'x.cf32', '--sample-rate', '12.288M', '--threads', threads, '--out', threads];
    expect(phasebank(['run', 'receivers/overlap-save.yaml', ...input], { cwd }).status).toBe(0);
    return readFloats(join(cwd, `${threads}/out_7.sigmf-data`));
  });
  expect(sameBits([one], [two])).toBe(true);
}, 60_000);

test('compare finds the three receivers equivalent', () => {
  const receivers = ['mixer-bank', 'polyphase', 'overlap-save'].map((name) => `receivers/${name}.yaml`);
  const { json } = phasebank(['compare', ...receivers, '--set', 'symbols=300', '--json']);
  expect(json.equivalent).toBe(true);
  expect(json.worst_error_db).toBeLessThan(-100);
}, 60_000);
