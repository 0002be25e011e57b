import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { channelwise, defineBlock, param, port, runFlowgraph } from '../../index.js';
import { BACKENDS, noise } from '../support/block-jig.js';
import { folderWith } from '../support/command.js';
import { chainOf, outputOf } from '../support/live.js';
import { errorDb, sameBits, uniform } from '../support/processor-jig.js';

const RATE = 48_000;
const SAMPLES = 6000;
const CHANGES = ['0.05001 s: f=-7.3k', '20 ms: f=2500.5'];
const stream = { sample_rate: RATE, samples: SAMPLES };
const constant = { type: 'tone_source', frequency: 0, ...stream };
const hiss = { type: 'noise_source', ...stream };
const taps = (seed, length = 48) => Array.from(uniform(length, seed));

/** φ[n] = φ[n0] + 2π·f·(n − n0)/fs, for f = 1 kHz and then CHANGES. */
function oscillator(sign) {
  const y = new Float64Array(2 * SAMPLES);
  for (let n = 0, phase = 0; n < SAMPLES; n++) {
    y.set([Math.cos(phase), sign * Math.sin(phase)], 2 * n);
    phase += (2 * Math.PI * (n < 960 ? 1000 : n < 2401 ? 2500.5 : -7300)) / RATE;
  }
  return y;
}

test.each([
  ['mixer', -1, { constant, tune: { type: 'mixer', frequency: '$f' } }],
  ['offset', 1, { constant, drift: { type: 'offset', frequency: '$f' } }],
  ['tone_source', 1, { tone: { ...constant, frequency: '$f' } }],
])('a retuned %s keeps its phase, in chunks of any size', async (_, sign, blocks) => {
  const flowgraph = await chainOf({ f: '1k' }, blocks);
  for (const backend of BACKENDS) {
    const { y } = await outputOf(flowgraph, { changes: CHANGES, backend });
    expect(errorDb(y, oscillator(sign))).toBeLessThan(-120);
    for (const chunk of [1, 7, 960]) {
      expect(sameBits([y], [(await outputOf(flowgraph, { changes: CHANGES, backend, chunk })).y])).toBe(true);
    }
  }
});

const bank = { paths: 8, taps: '$v' };
const TAPS = [taps(1), taps(2)];

test.each([
  ['gain', [1, '-6 dB'], 2, { hiss, a: { type: 'gain', gain: '$v' } }],
  ['noise_source', [0, -10], 2, { a: { ...hiss, power: '$v' } }],
  ['awgn', [10, 20], 2, { constant, a: { type: 'awgn', snr: '$v' } }],
  ['fm_demod', ['5k', '3k'], 1, { hiss, a: { type: 'fm_demod', deviation: '$v' } }],
  ['fir', TAPS, 2 * (2 / 3), { hiss, a: { type: 'fir', taps: '$v', interpolation: 2, decimation: 3 } }],
  ['channelizer', TAPS, 2 / 6, { hiss, a: { type: 'channelizer', ...bank, decimation: 6 } }],
  ['channelizer on a bundle', TAPS, 2 / 8, { hiss: { ...hiss, channels: 2 }, a: { type: 'channelizer', ...bank } }],
  ['synthesizer', TAPS, 2 * 8, { hiss: { ...hiss, channels: 3 }, a: { type: 'synthesizer', ...bank } }],
  [
    'fused bank',
    TAPS,
    2 / 8,
    {
      hiss,
      a: { type: 'commutator', ports: 8 },
      b: { type: 'polyphase_bank', ...bank },
      c: { type: 'shifter' },
      d: { type: 'fft', direction: 'inverse' },
    },
  ],
  ['unfused bank', TAPS, 2 / 8, { hiss, a: { type: 'commutator', ports: 8 }, b: { type: 'polyphase_bank', ...bank } }],
])(
  'after a change, %s gives what it would have with that value all along',
  async (_, [first, second], floats, blocks) => {
    const flowgraph = await chainOf({ v: first }, blocks);
    const [before, after] = [await outputOf(flowgraph), await outputOf(flowgraph, { variables: { v: second } })];
    for (const [sample, chunk] of [
      [24, 7],
      [2400, undefined],
    ]) {
      const { y, result } = await outputOf(flowgraph, {
        chunk,
        changes: [{ at: `${sample}/${RATE}`, variable: 'v', value: second }],
      });
      const cut = Math.round(sample * floats);
      expect(result.changes).toHaveLength(1);
      expect(sameBits([y.slice(0, cut), y.slice(cut)], [before.y.slice(0, cut), after.y.slice(cut)])).toBe(true);
    }
  },
);

test('a recording that is filtered ahead on threads gives the same bytes across changes', async () => {
  const path = join(folderWith({ 'x.cf32': Buffer.from(noise(60_000).buffer) }), 'x.cf32');
  const flowgraph = await chainOf(
    { f: '1k' },
    {
      file: { type: 'file_source', path, sample_rate: RATE },
      first: { type: 'fir', taps: taps(1), decimation: 2 },
      tune: { type: 'mixer', frequency: '$f' },
      second: { type: 'fir', taps: taps(2), decimation: 2 },
    },
  );
  const alone = await outputOf(flowgraph, { changes: CHANGES, threads: 1 });
  const shared = await outputOf(flowgraph, { changes: CHANGES, threads: 3, chunk: 1000 });
  expect(sameBits([alone.y], [shared.y])).toBe(true);
});

test('a change reaches nested flowgraphs and derived variables, and each file gets the captures of its channel', async () => {
  const cwd = folderWith({
    'tuner.yaml': JSON.stringify({
      version: 1,
      variables: { shift: null },
      inputs: ['in'],
      outputs: ['out'],
      blocks: { tune: { type: 'mixer', frequency: ['$shift', '5k'] } },
      connections: ['in -> tune -> out'],
    }),
  });
  const flowgraph = await chainOf(
    { station: '100.001M', away: '$station - 100M' },
    {
      tone: { ...constant, center_frequency: '100M' },
      tuner: { type: join(cwd, 'tuner.yaml'), shift: '$away' },
      narrow: { type: 'fir', taps: taps(1), decimation: 4 },
    },
  );
  await runFlowgraph(flowgraph, { out: cwd, changes: ['50 ms: station=100.002M'] });
  const captures = (channel) =>
    JSON.parse(readFileSync(join(cwd, `out_${channel}.sigmf-meta`), 'utf8')).captures.map((each) => [
      each['core:sample_start'],
      each['core:frequency'],
    ]);
  expect(captures(0)).toEqual([
    [0, 100.001e6],
    [600, 100.002e6],
  ]);
  expect(captures(1)).toEqual([[0, 100.005e6]]);
});

test.each([
  ['d=3', /decimation cannot change/],
  ['h=[1, 2, 3]', /number of taps \(2, and now 3\)/],
  ['f=[1k, 2k]', /number of channels/],
  ['f=90k', /"tune"/],
  ['g=loud', /"level"/],
])('the refused change %s leaves the run as it was', async (change, reason) => {
  const flowgraph = await chainOf(
    { d: 2, h: [1, 1], f: '1k', g: 1 },
    {
      hiss,
      level: { type: 'gain', gain: '$g * $d' },
      tune: { type: 'mixer', frequency: '$f' },
      filter: { type: 'fir', taps: '$h', decimation: '$d' },
    },
  );
  const { y, result } = await outputOf(flowgraph, { changes: [`10 ms: ${change}`] });
  expect(result).toMatchObject({ ok: true, changes: [] });
  expect(result.warnings.join()).toMatch(reason);
  expect(sameBits([y], [(await outputOf(flowgraph)).y])).toBe(true);
});

test.each([
  ['f=2k', /TIME: NAME=VALUE/],
  ['1 s: ff=2k', /no variable "ff"/],
  ['-1 s: f=2k', /^at: /],
])('the malformed change %s is an error', async (change, reason) => {
  await expect(runFlowgraph(await chainOf({ f: 0 }, { constant }), { changes: [change] })).rejects.toThrow(reason);
});

test("a user's block keeps its state across a change, also inside a chain", async () => {
  const ports = { inputs: { in: port.real }, outputs: { out: port.real } };
  const params = { step: param.number('Added at each sample.').live() };
  const ramp = defineBlock({
    type: 'ramp',
    summary: 'Count.',
    params,
    ...ports,
    plan: ({ step }, { in: output }) =>
      channelwise({
        output,
        state: () => ({ sum: 0 }),
        process(y, _, state) {
          for (let n = 0; n < y.length; n++) y[n] = state.sum += step;
        },
      }),
  });
  const steep = defineBlock({
    type: 'steep',
    summary: 'Count double.',
    params,
    ...ports,
    plan: ({ step }) => ({ chain: { ramp: ramp.with({ step: 2 * step }) } }),
  });
  const blocks = [steep];
  const flowgraph = await chainOf(
    { s: 1 },
    { source: { ...constant, sample_rate: 1, samples: 4, real: true }, count: { type: 'steep', step: '$s' } },
  );
  expect([...(await outputOf(flowgraph, { blocks, changes: ['2 s: s=5'] })).y]).toEqual([2, 4, 14, 24]);
});
