import { describe, expect, test } from 'vitest';
import { channelSplitter } from '../../../blocks/banks/index.js';
import { planChannels } from '../../../core/channel-planner/plan.js';
import { collect, fromSamples } from '../../../core/rx/arrays.js';
import { measure, seeded, tones } from './support.js';

const METHODS = ['auto', 'bank', 'mixers', 'overlap-save'];
const PLANS = Number(process.env.PHASEBANK_PLANS ?? 32);

function split(x, { sampleRate, centerFrequency, type, ...request }, warnings = []) {
  const signal = fromSamples(x, { sampleRate, centerFrequency, type }).pipe(channelSplitter(request));
  return collect(signal, { warn: (message) => warnings.push(message) });
}

const measured = (y, position) => measure(y.channel(position), y.spec.rate.toNumber(), y.spec.delay.toNumber());

/** A request, with its band edges worked out apart from the planner. */
function randomRequest(seed) {
  const random = seeded(seed);
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const sampleRate = pick(2_400_000, 2_048_000, 1_000_003, 44_100, 1_250_000, 250_000, 3_199_999.5);
  const type = pick('complex', 'complex', 'complex', 'real');
  const [low, high] = [type === 'real' ? 0 : -sampleRate / 2, sampleRate / 2];
  const width = (high - low) / pick(2.1, 3, 5.5, 8, 20, 48, 130);
  const request = { sampleRate, type, attenuation: pick(40, 60, 60, 80, 100), method: METHODS[seed % 4] };
  let [pass, stop] = [0, 0];
  if (random() < 0.5) {
    const [numerator, denominator] = [Number((3 * width).toPrecision(pick(2, 6))), pick(3, 3, 7)];
    const spacing = numerator / denominator;
    const bandwidth = pick(undefined, undefined, Math.round(0.5 * spacing), Math.round(0.9 * spacing));
    pass = (bandwidth ?? 0.8 * spacing) / 2;
    stop = spacing - pass;
    const gridOffset = pick(0, `${numerator} / ${2 * denominator}`, Math.round((random() - 0.5) * spacing));
    Object.assign(request, { spacing: `${numerator} / ${denominator}`, bandwidth, gridOffset });
  } else {
    pass = Math.round(width / 2);
    stop = 1.5 * pass;
    const anywhere = () => Math.floor(low + pass + 1 + random() * (high - low - 2 * pass - 1));
    const offsets = new Set([...Array.from({ length: pick(1, 2, 5, 24) }, anywhere), ...pick([], [high - pass])]);
    Object.assign(request, { offsets: [...offsets], bandwidth: 2 * pass });
  }
  const outputRate = pick(undefined, undefined, Math.ceil(pass * pick(2.2, 2.7, 4, 9)), Math.ceil(pass / 40) * 100);
  return { request: { ...request, outputRate }, pass, stop: Math.min(stop, (outputRate ?? Infinity) - pass), random };
}

describe('on a seeded random plan, a tone keeps its frequency and level, and the stop band is down', () => {
  test.each(Array.from({ length: PLANS }, (_, seed) => seed))('seed %i', async (seed) => {
    const { request, pass, stop, random } = randomRequest(seed);
    const { sampleRate, type, attenuation } = request;
    const plan = planChannels(request);
    const position = Math.floor(random() * plan.channels.length);
    const centre = plan.channels[position].frequency.toNumber();
    const rate = plan.outputRate.toNumber();
    const length = Math.ceil(sampleRate * (20 / (stop - pass) + 40 / pass));
    const real = type === 'real';
    const about = JSON.stringify({ request, position, steps: plan.steps });
    const wrapped = (frequency) => frequency - sampleRate * Math.round(frequency / sampleRate);

    const inside = [0.999 * pass * Math.sign(random() - 0.5), (2 * random() - 1) * pass].filter(
      (offset) => !real || Math.min(centre + offset, sampleRate / 2 - centre - offset) > stop,
    );
    const rates = plan.steps.flatMap(({ params }) => (typeof params.outputRate === 'number' ? params.outputRate : []));
    const folding = [rate, ...rates].flatMap((each) => [each - stop * random(), -each + stop * random()]);
    const outside = [stop, -stop, ...folding, random() * sampleRate, random() * sampleRate]
      .map((offset) => wrapped(centre + offset * 1.0001))
      .filter((tone) => (real ? [tone, -tone] : [tone]).every((each) => Math.abs(wrapped(each - centre)) >= stop));

    // One recorded channel for each tone, so that the filters are designed once.
    const all = [0, ...inside].map((offset) => centre + offset).concat(outside);
    const signals = all.map((frequency) => tones([{ frequency }], sampleRate, length, real));
    const warnings = [];
    const y = await split(signals, request, warnings);
    const level = real ? 20 * Math.log10(0.5) : 0;
    const heard = (tone) => measured(y, tone * plan.channels.length + position);
    expect(warnings, about).toEqual([]);
    expect(y.spec.rate.toNumber()).toBe(request.outputRate ?? rate);
    expect(y.spec.channels.slice(0, plan.channels.length).map(({ frequency }) => frequency)).toEqual(
      plan.channels.map(({ frequency }) => frequency),
    );
    inside.forEach((offset, i) => {
      expect(Math.abs(heard(1 + i).level - level), about).toBeLessThan(0.11);
      expect(Math.abs(heard(1 + i).frequency - offset), about).toBeLessThan(1e-3 * rate);
    });
    outside.forEach((tone, i) => {
      expect(heard(1 + inside.length + i).level - level, `${tone} Hz in ${about}`).toBeLessThan(-attenuation);
    });

    const alone = await split(signals[0], request);
    expect(alone.spec.channels.map(({ index, frequency }) => ({ index, frequency }))).toEqual(plan.channels);
    expect(alone.channel(position), about).toEqual(y.channel(position));
  });
});

test.each(METHODS)('117 medium-wave carriers land within 1 Hz of zero, by %s', async (method) => {
  const carriers = Array.from({ length: 117 }, (_, i) => ({ frequency: 540e3 + 10e3 * i - 1120e3, amplitude: 0.01 }));
  const y = await split(tones(carriers, 1.25e6, 16_000), {
    sampleRate: '1.25M',
    centerFrequency: '1120k',
    frequencies: '540k + 10k * (0..116)',
    bandwidth: '8k',
    method,
  });
  expect(y.spec.channels.map(({ frequency }) => frequency.toNumber())).toEqual(
    carriers.map((_, i) => 540e3 + 10e3 * i),
  );
  for (let c = 0; c < 117; c++) {
    expect(Math.abs(measured(y, c).frequency)).toBeLessThan(1);
    expect(Math.abs(measured(y, c).level + 40)).toBeLessThan(0.1);
  }
});

test.each(METHODS)('tones 90 kHz either side of a 200 kHz channel keep their level, by %s', async (method) => {
  const offsets = Array.from({ length: 21 }, (_, i) => 25e3 * i);
  const signals = offsets.flatMap((at) => [at - 90e3, at + 90e3]).map((frequency) => tones([{ frequency }], 2e6, 2000));
  const together = await split(signals, { sampleRate: 2e6, offsets, bandwidth: 200e3, method });
  for (let i = 0; i < signals.length; i++) {
    expect(Math.abs(measured(together, 21 * i + (i >> 1)).level)).toBeLessThan(0.1);
  }
  for (const [i, at] of offsets.entries()) {
    const alone = await split(signals.slice(2 * i, 2 * i + 2), {
      sampleRate: 2e6,
      offsets: at,
      bandwidth: 200e3,
      method,
    });
    for (const side of [0, 1]) expect(Math.abs(measured(alone, side).level)).toBeLessThan(0.1);
  }
});

describe.each(METHODS)('by %s', (method) => {
  test.each([
    ['nearly the whole band', { offsets: 500, bandwidth: 46_000 }, 22_000],
    ['nearly the whole band, at a lower rate', { offsets: 0, bandwidth: 44_000, outputRate: 47_000 }, 21_000],
    ['a rate above the input', { offsets: 1000, bandwidth: 40_000, outputRate: 250_000 }, -19_000],
    ['an awkward rate above the input', { offsets: -9000, bandwidth: 4000, outputRate: 100_003 }, 1900],
    ['one channel as wide as the band', { spacing: 48_000 }, 19_000],
    ['a very narrow channel', { offsets: 12_345.678, bandwidth: 8 }, 3.5],
    ['a rate just above the bandwidth', { offsets: 5000, bandwidth: 6000, outputRate: 6030 }, 2990],
  ])('%s', async (_, request, offset) => {
    const x = tones(
      [{ frequency: (request.offsets ?? 0) + offset }],
      48_000,
      request.bandwidth < 10 ? 300_000 : 12_000,
    );
    const { level, frequency } = measured(await split(x, { sampleRate: 48_000, method, ...request }), 0);
    expect(Math.abs(level)).toBeLessThan(0.1);
    expect(frequency / offset).toBeCloseTo(1, 3);
  });
});

describe('planChannels', () => {
  const centres = (request) => planChannels(request).channels.map(({ frequency }) => frequency.toNumber());

  test('takes the channels whose flat part lies in the band', () => {
    expect(centres({ sampleRate: 1000, spacing: 250 })).toEqual([-250, 0, 250]);
    expect(centres({ sampleRate: 1000, spacing: 250, gridOffset: 150 })).toEqual([-350, -100, 150, 400]);
    expect(centres({ sampleRate: 1000, spacing: 125, type: 'real', centerFrequency: 10 })).toEqual([135, 260, 385]);
  });

  test.each([
    [{ sampleRate: '2M', spacing: '250k' }, '250000'],
    [{ sampleRate: '2.4M', spacing: '25k / 3' }, '25000/3'],
    [{ sampleRate: '2.048M', spacing: '25k' }, '25600'],
    [{ sampleRate: '2.4M', offsets: 0, bandwidth: '12.5k' }, '16000'],
    [{ sampleRate: 1_000_003, offsets: 0, bandwidth: '12.5k' }, '15700'],
  ])('chooses a convenient rate for %o', (request, rate) => {
    expect(`${planChannels(request).outputRate}`).toBe(rate);
  });

  test('pays for an equiripple design only where it saves much', () => {
    const lastDesign = (method) =>
      planChannels({ sampleRate: '2.4M', spacing: '25k', method }).steps.findLast(({ params }) => params.taps).params
        .taps.design;
    expect(['bank', 'mixers'].map(lastDesign)).toEqual(['kaiser', 'auto']);
  });

  test('puts a full grid through one bank, after one mixer if the grid is offset', () => {
    const types = (gridOffset) =>
      planChannels({ sampleRate: '2.4M', spacing: '25k', gridOffset }).steps.map(({ type }) => type);
    expect(types(0)).toEqual(['channelizer']);
    expect(types(1234)).toEqual(['mixer', 'channelizer']);
  });
});
