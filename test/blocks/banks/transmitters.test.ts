import { join } from 'node:path';
import { pipe } from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  channelizer,
  collect,
  commutator,
  fft,
  fromSamples,
  gain,
  polyphaseBank,
  select,
  shifter,
  synthesizer,
} from '../../../index.js';
import { noise, testBlock, tone } from '../../support/block-jig.js';
import { phasebank, ROOT } from '../../support/command.js';
import { errorDb, uniform } from '../../support/processor-jig.js';
import { transmitterFormula } from '../../support/transmitter-formula.js';

const start = (paths, interpolation) => fft({ direction: 'inverse', paths, interpolation });

const chain = ({ paths, interpolation, taps }, between = (x) => x) =>
  pipe(
    start(paths, interpolation),
    shifter(),
    between,
    polyphaseBank({ paths, taps }),
    commutator({ ports: interpolation }),
  );

const ARCHITECTURES = {
  synthesizer,
  'the fused chain': (shape) => chain(shape),
  'the chain, block by block': (shape) => chain(shape, gain()),
};

const bundle = (count) => Array.from({ length: count }, (_, c) => noise(21, c + 1));
const specAfter = async (operator, description = {}) =>
  (await collect(operator(fromSamples(bundle(3), { sampleRate: 1000, ...description })))).spec;

describe.each(Object.entries(ARCHITECTURES))('%s', (_name, architecture) => {
  test.each([
    [64, 96, 700, 'complex'],
    [40, 56, 600, 'complex'],
    [15, 6, 91, 'complex'],
    [3, 1, 10, 'complex'],
    [8, 8, 5, 'real'],
    [7, 9, 40, 'real'],
  ])('equals the formula at M = %i, U = %i, %i taps, on %s channels', async (paths, interpolation, length, type) => {
    const shape = { paths, interpolation, taps: uniform(length, 7) };
    const input = bundle(3);
    const expected = transmitterFormula(input, { ...shape, channels: [0, 1, 2], width: type === 'real' ? 1 : 2 });
    await testBlock(architecture(shape), { input, expected: [expected], type });
  });

  test('gives a channelizer its centre back, and states its rate and delay', async () => {
    const taps = new Array(17).fill(1);
    const there = channelizer({ paths: 8, decimation: 4, taps, channels: [3, -4, 0] });
    const source = fromSamples(noise(64), { sampleRate: 800, centerFrequency: 1e6 });
    const { spec } = await collect(source.pipe(there, architecture({ paths: 8, interpolation: 4, taps })));
    expect([spec.frequency, spec.rate, spec.delay].map((value) => value.toNumber())).toEqual([1e6, 800, 16 / 800]);
    const moved = await collect(source.pipe(there, architecture({ paths: 16, interpolation: 4, taps })));
    expect(moved.spec.frequency.toNumber()).toBe(0);
  });
});

test('places channels where it is told, flushes, and gives a real output', async () => {
  const shape = { paths: 10, taps: uniform(47), channels: [9, -5, 2], flush: true, real: true };
  const input = bundle(3);
  const expected = transmitterFormula(input, { ...shape, interpolation: 7 });
  const { spec } = await testBlock(synthesizer({ ...shape, outputRate: 7 }), { input, expected: [expected] });
  expect(spec.type).toBe('real');
});

test.each([250_000, 271_828.18])(
  'at an output rate of %f, a tone keeps its place and its level',
  async (outputRate) => {
    const taps = { design: 'kaiser', passband: 4000, stopband: 8000, attenuation: 90, ripple: 0.001 };
    const source = fromSamples(tone(600, 1000 / 12_000), { sampleRate: 12_000 });
    const y = await collect(source.pipe(synthesizer({ paths: 16, outputRate, taps, channels: [-3] })));
    expect(y.length).toBe(Math.ceil(outputRate / 20));
    const delay = y.spec.delay.toNumber();
    const expected = Float64Array.from(y.channel(0), (_, i) => {
      const n = Math.floor(i / 2);
      return (i % 2 ? Math.sin : Math.cos)(2 * Math.PI * (1000 * (n / outputRate - delay) - (3 * n) / 16));
    });
    expect(errorDb(y.channel(0).subarray(4000), expected.subarray(4000))).toBeLessThan(-70);
  },
);

test('a chain needs no shifter when M divides U', async () => {
  const shape = { paths: 4, interpolation: 8, taps: uniform(30) };
  const input = bundle(3);
  const expected = [transmitterFormula(input, { ...shape, channels: [0, 1, 2] })];
  await testBlock(pipe(start(4, 8), polyphaseBank({ paths: 4, taps: shape.taps }), commutator({ ports: 8 })), {
    input,
    expected,
  });
});

const bank = (params) => synthesizer({ paths: 8, taps: [1], ...params });
const filter = (paths) => polyphaseBank({ paths, taps: [1] });

test.each([
  [/no channel 8 in a bank of 8 paths/, bank({ channels: [0, 1, 8] })],
  [/no channel -5/, bank({ channels: [0, 1, -5] })],
  [/no channel 2 in a bank of 2 paths/, bank({ paths: 2 })],
  [/channel -1 is named twice/, bank({ channels: [-1, 0, 7] })],
  [/names 2 channels, but its input has 3/, bank({ channels: [0, 1] })],
  [/both "interpolation" and "output_rate"/, bank({ interpolation: 2, outputRate: 2000 })],
  [/past the limit/, bank({ paths: 65_536, interpolation: 1, taps: uniform(2000) })],
  [/no "paths"/, start(undefined, 4)],
  [/has 4 paths, but .* is 8/, pipe(start(8), filter(4))],
  [/has 8 ports, but .* is 6/, pipe(start(8, 6), shifter(), filter(8), commutator({ ports: 8 }))],
  [/has no offset/, pipe(start(8), filter(8), commutator({ ports: 8, offset: 1 }))],
  [/takes the ports of a polyphase_bank/, pipe(start(8), commutator({ ports: 8 }))],
  [/end of a receiver/, pipe(select({ channels: [0] }), commutator({ ports: 8 }), filter(8), start(8))],
])('refuses bad input: %s', async (message, operator) => {
  await expect(specAfter(operator)).rejects.toThrow(message);
});

test('the two shipped transmitters are equivalent, and the polyphase one runs as one kernel', () => {
  const [mixers, polyphase] = ['mixer-bank', 'polyphase'].map((name) =>
    join(ROOT, `flowgraphs/transmitters/${name}.yaml`),
  );
  const { status, json } = phasebank(['compare', mixers, polyphase, '--json']);
  expect([status, json.equivalent]).toEqual([0, true]);
  expect(phasebank(['run', polyphase, '--json']).stdout).toContain('dft + align + filter + collect');
});
