import { describe, expect, it } from 'vitest';
import { compareFlowgraphs, designFilter, parseFlowgraph } from '../../../index.js';

const RATE = 96_000;
const lowpass = (sampleRate, passband, stopband, attenuation) =>
  designFilter({ design: 'remez', sampleRate, passband, stopband, attenuation }).taps;

function chain(...blocks) {
  const names = blocks.map((_, i) => `b${i}`);
  const document = { inputs: ['in'], outputs: ['out'], connections: [['in', ...names, 'out'].join(' -> ')] };
  return parseFlowgraph(
    JSON.stringify({ ...document, blocks: Object.fromEntries(names.map((n, i) => [n, blocks[i]])) }),
  );
}

function gain(taps, cycles) {
  let [re, im] = [0, 0];
  for (let n = 0; n < taps.length; n++) {
    re += taps[n] * Math.cos(2 * Math.PI * cycles * n);
    im += taps[n] * Math.sin(2 * Math.PI * cycles * n);
  }
  return Math.hypot(re, im);
}

/** The figures of a gain G(f), from a dense grid that has the edges on it. */
function figuresOf(G, passband, stopband, highest = RATE / 2) {
  const over = (from, to) => Array.from({ length: 4001 }, (_, i) => G(from + ((to - from) * i) / 4000));
  const [top, bottom] = [Math.max(...over(0, passband)), Math.min(...over(0, passband))];
  const leak = Math.max(...over(stopband, highest));
  return { rippleDb: 20 * Math.log10(top / bottom), rejectionDb: 20 * Math.log10((top + bottom) / 2 / leak) };
}

const EDGES = { sampleRate: RATE, passband: 2000, stopband: 4000 };
const judged = async (flowgraph, options = {}) =>
  (await compareFlowgraphs([flowgraph], { ...EDGES, ...options })).candidates[0];

function expectFigures(found, wanted, delay, within = 0.02) {
  expect(Math.abs(found.rippleDb - wanted.rippleDb)).toBeLessThan(within / 10);
  expect(Math.abs(found.rejectionDb - wanted.rejectionDb)).toBeLessThan(within);
  expect(Math.abs(found.delay * RATE - delay)).toBeLessThan(0.1);
}

const h = lowpass(RATE, 2000, 4000, 60);
const ofH = figuresOf((f) => gain(h, f / RATE), 2000, 4000);
const middle = (taps) => (taps.length - 1) / 2;
const bank = { type: 'channelizer', paths: 16, decimation: 12, taps: h };

describe('the quality of a flowgraph, against its response in float64', () => {
  it('holds for a channelizer', async () => {
    expectFigures(await judged(await chain({ ...bank, offset: 5 })), ofH, middle(h) - 5);
  });

  it('holds for overlap-save', async () => {
    expectFigures(await judged(await chain({ ...bank, type: 'overlap_save' })), ofH, middle(h));
  });

  it('counts the aliases of a mixer with two decimating filters, and says where the worst comes from', async () => {
    const [first, second] = [lowpass(RATE, 2000, 20_000, 45), lowpass(RATE / 4, 2000, 4000, 70)];
    const G = (f) => gain(first, f / RATE) * gain(second, (4 * f) / RATE);
    const stages = [first, second].map((taps) => ({ type: 'fir', taps, decimation: 4 }));
    const found = await judged(await chain({ type: 'mixer', frequency: 12_345.678 }, ...stages));
    expectFigures(found, figuresOf(G, 2000, 4000), middle(first) + 4 * middle(second));
    expect(-20 * Math.log10(G(found.worstFrequency - 12_345.678))).toBeCloseTo(found.rejectionDb - found.gainDb, 1);
  });

  it('adds up the images of a rational resampler', async () => {
    const taps = lowpass(3 * RATE, 2000, 4000, 50);
    const G = (f) => Math.hypot(...[0, 1, 2].map((k) => gain(taps, (f / RATE + k) / 3)));
    const found = await judged(await chain({ type: 'fir', taps, interpolation: 3, decimation: 32 }));
    expectFigures(found, figuresOf(G, 2000, 4000), middle(taps) / 3);
  });

  it('holds at a ratio whose period is too long for impulses', async () => {
    const found = await judged(await chain({ type: 'resampler', taps: h, output_rate: 8001.1 }));
    expect(Math.abs(found.rejectionDb - ofH.rejectionDb)).toBeLessThan(0.3);
    expect(Math.abs(found.rippleDb - ofH.rippleDb)).toBeLessThan(0.01);
  });

  it('holds for a CIC, which has no multiplies', async () => {
    const found = await judged(await chain({ type: 'cic', stages: 3, decimation: 8 }), { stopband: 10_000 });
    expectFigures(
      found,
      figuresOf((f) => gain(Array(8).fill(1), f / RATE) ** 3, 2000, 10_000),
      10.5,
    );
    expect(found.multiplies).toBe(0);
  });

  it('holds for fixed-point words', async () => {
    const taps = h.map((tap) => Math.round(tap * 2 ** 13) / 2 ** 13);
    const found = await judged(await chain({ type: 'fixed_fir', taps, tap_bits: 16, bits: 18, decimation: 12 }));
    expectFigures(
      found,
      figuresOf((f) => gain(taps, f / RATE), 2000, 4000),
      middle(h),
      0.1,
    );
  });

  it('counts both halves of a real tone', async () => {
    const input = await parseFlowgraph(`
      outputs: [out]
      blocks: { noise: { type: noise_source, sample_rate: ${RATE}, samples: 10 }, re: { type: real_part } }
      connections: [noise -> re -> out]`);
    const G = (f) => Math.hypot(gain(h, (f - 24_000) / RATE), gain(h, (f + 24_000) / RATE));
    const found = await judged(await chain({ ...bank, channels: [4] }), { input, sampleRate: undefined });
    expectFigures(
      found,
      figuresOf((f) => G(24_000 + f), 2000, 4000, 24_000),
      middle(h),
    );
  });

  it('sees the mirror image that a real part lets in', async () => {
    const found = await judged(await chain({ type: 'real_part' }, { ...bank, channels: [4] }));
    expect(found.rejectionDb).toBeCloseTo(-ofH.rippleDb / 2, 1);
    expect(Math.abs(found.worstFrequency + 24_000)).toBeLessThanOrEqual(2000);
  });

  it('gives the varying delay of a recursive filter', async () => {
    const filter = { type: 'recursive_filter', paths: 2, passband: 18_000, attenuation: 60 };
    const found = await judged(await chain(filter), { passband: 18_000, stopband: 30_000 });
    expect(found.rejectionDb).toBeGreaterThan(60);
    expect(found.delayVariation * RATE).toBeGreaterThan(1);
  });
});

describe('a comparison by quality', () => {
  const mixed = (frequency, taps = h) => chain({ type: 'mixer', frequency }, { type: 'fir', taps, decimation: 8 });

  it('pairs channels by frequency, and marks what is beaten or misses a limit', async () => {
    const late = await mixed(6000, [0, 0, ...h]);
    const result = await compareFlowgraphs([await chain(bank), await mixed(6000), late], { ...EDGES, attenuation: 70 });
    expect(result.frequencies).toEqual([6000]);
    const [, prompt, delayed] = result.candidates;
    expect([prompt.beatenBy, delayed.beatenBy]).toEqual([[], [prompt.name]]);
    expect(result.candidates[0].misses).toEqual(['attenuation']);
    expect(result.ok).toBe(false);
  });

  it('gives credit for symmetric and zero taps', async () => {
    const found = await judged(await chain({ type: 'fir', taps: [-1, 0, 9, 16, 9, 0, -1], decimation: 2 }));
    expect(found).toMatchObject({ opsPerInput: 7, multiplies: 3, additions: 4, words: 17, stateBytes: 56 });
  });

  it('refuses what is not linear, and names the block', async () => {
    await expect(judged(await chain(bank, { type: 'magnitude' }))).rejects.toThrow(
      /not linear: from "b1" \(magnitude\)/,
    );
  });

  it('refuses candidates with no channel in common', async () => {
    const comparison = compareFlowgraphs([await chain(bank), await mixed(7000)], EDGES);
    await expect(comparison).rejects.toThrow(/no channel in common.*7 kHz/);
  });
});

describe('aligning', () => {
  it('takes out a delay between samples, a gain and a phase, and says what they were', async () => {
    const taps = designFilter({ design: 'kaiser', ...EDGES, attenuation: 130 }).taps;
    const later = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ...taps.map((tap) => -tap / 2)];
    const both = await Promise.all([taps, later].map((each) => chain({ type: 'fir', taps: each, decimation: 8 })));
    const { equivalent, candidates } = await compareFlowgraphs(both, { sampleRate: RATE, align: true, warn() {} });
    const [{ delaySamples, gainDb, phaseDegrees }] = candidates[1].alignments;
    expect([delaySamples, gainDb, Math.abs(phaseDegrees)]).toEqual(
      [1.25, -6.0206, 180].map((x) => expect.closeTo(x, 3)),
    );
    expect(equivalent).toBe(true);
  });

  it('still finds another filter different', async () => {
    const both = await Promise.all([h, lowpass(RATE, 2000, 5000, 60)].map((taps) => chain({ type: 'fir', taps })));
    expect((await compareFlowgraphs(both, { sampleRate: RATE, align: true, warn() {} })).equivalent).toBe(false);
  });
});
