import { pipe } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { impulseResponse } from '../../../core/design/recursive/allpass.js';
import { designRecursive } from '../../../core/design/recursive/design.js';
import {
  collect,
  commutator,
  fft,
  fromSamples,
  mixer,
  Rational,
  recursiveBank,
  recursiveChannelizer,
  recursiveFilter,
  select,
  shifter,
} from '../../../index.js';
import { noise, testBlock, tone } from '../../support/block-jig.js';
import { folderWith, phasebank } from '../../support/command.js';
import { receiverFormula } from '../../support/receiver-formula.js';

const ARCHITECTURES = {
  recursive_channelizer: recursiveChannelizer,
  'the chain': ({ decimation, offset, channels, ...prototype }) =>
    pipe(
      commutator({ ports: decimation, offset }),
      recursiveBank(prototype),
      shifter(),
      fft({ direction: 'inverse' }),
      select({ channels }),
    ),
  'mixer -> recursive_filter': ({ channels, ...filter }) =>
    pipe(mixer({ frequency: channels.map((k) => Rational.of(k, filter.paths)) }), recursiveFilter(filter)),
};

describe.each(Object.entries(ARCHITECTURES))('%s', (_, architecture) => {
  test.each([
    { paths: 2, decimation: 2, offset: 0, channels: [-1, 0], phase: 'nonlinear', width: 2 },
    { paths: 15, decimation: 5, offset: 3, channels: [7, -2], phase: 'linear', width: 2 },
    { paths: 6, decimation: 1, offset: 0, channels: [1, -3], phase: 'nonlinear', width: 1 },
    { paths: 64, decimation: 64, offset: 9, channels: [-25, 3], phase: 'nonlinear', width: 2 },
  ])('follows the receiver formula at $paths/$decimation', async ({ width, ...shape }) => {
    const { paths, phase } = shape;
    const taps = impulseResponse(designRecursive({ paths, passband: 0.4, attenuation: 60, phase }).paths, 1e6);
    const input = noise(300 + 20 * paths);
    await testBlock(architecture({ ...shape, passband: Rational.of(2, 5 * paths) }), {
      input,
      type: width === 2 ? 'complex' : 'real',
      expected: receiverFormula(input, { ...shape, width, taps }),
    });
  });

  test.each([
    ['nonlinear', 0.01],
    ['linear', 0.39],
  ])('with %s phase, a tone %f of the spacing off centre is as late as the stream says', async (phase, detuning) => {
    const shape = { paths: 8, decimation: 4, offset: 1, channels: [2], passband: 0.05, phase };
    const y = await collect(architecture(shape)(fromSamples(tone(4000, (2 + detuning) / 8), { sampleRate: 1 })));
    const turn = 2 * Math.PI * (detuning / 8) * (4 * 999 - y.spec.delay.toNumber());
    const [re, im] = y.channel(0).slice(-2);
    expect(Math.hypot(re - Math.cos(turn), im - Math.sin(turn))).toBeLessThan(2e-3);
  });
});

const flowgraph = (blocks, row) =>
  `version: 1\ninputs: [in]\noutputs: [out]\nblocks: { ${blocks} }\nconnections: [in -> ${row} -> out]\n`;
const SIGNAL =
  'version: 1\noutputs: [out]\nblocks: { a: { type: noise_source, sample_rate: 8k, samples: 8000 } }\n' +
  'connections: [a -> out]\n';

test('compare finds the bank equal to its mixers, and counts the work of both', () => {
  const cwd = folderWith({
    'signal.yaml': SIGNAL,
    'bank.yaml': flowgraph('a: { type: recursive_channelizer, paths: 8, passband: 400 }', 'a'),
    'mixers.yaml': flowgraph(
      'a: { type: mixer, frequency: 1k * (-4..3) }, b: { type: recursive_filter, paths: 8, passband: 400 }',
      'a -> b',
    ),
  });
  const { json } = phasebank(['compare', 'mixers.yaml', 'bank.yaml', '--input', 'signal.yaml', '--json'], { cwd });
  expect(json.equivalent).toBe(true);
  const paths = 2 * (21 + 8);
  expect(json.candidates.map((candidate) => candidate.ops_per_input)).toEqual([32 + paths + 14, (paths + 48) / 8]);
});

test.each([
  ['passband: 0', 2, /passband: must be above 0/],
  ['passband: 5k', 2, /passband edge, 5 kHz, is above half the sample rate/],
  ['passband: 400, stopband: 300', 2, /300 Hz, is not above the passband edge/],
  ['passband: 400, decimation: 6', 2, /6, does not divide the 8 paths/],
  ['passband: 500', 1, /500 Hz, is not below half the channel spacing/],
  ['passband: 400, stopband: 450', 1, /450 Hz, is not above half the channel spacing/],
  ['passband: 300, attenuation: 190', 1, /reach 1\d\d\.\d dB attenuation \(asked: 190 dB\)/],
  ['passband: 100, stopband: 550', 0, /within 450 Hz of the other channels' centres, but 1\d\.\d dB between them/],
])('%s exits %i', (params, exit, message) => {
  const bank = flowgraph(`a: { type: recursive_channelizer, paths: 8, ${params} }`, 'a');
  const cwd = folderWith({ 'signal.yaml': SIGNAL, 'bank.yaml': bank });
  const { status, stdout, stderr } = phasebank(['check', 'bank.yaml', '--input', 'signal.yaml'], { cwd });
  expect(stdout + stderr).toMatch(message);
  expect(status).toBe(exit);
});
