// Sources whose samples are a plain function of their index.
import { defineBlock } from '../../core/block/block.js';
import type { BlockPlan } from '../../core/block/declaration.js';
import { realWhen } from '../../core/block/ports.js';
import type { Source } from '../../core/block/processor.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { angle, choice, count, flag, hertz, number } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { oneForEach, requireInBand } from '../checks.js';
import { channelsOf, generated, RANDOM_PARAMS, SIGNAL_PARAMS } from './generator.js';

const COMMON = { ...SIGNAL_PARAMS, channels: RANDOM_PARAMS.channels };

/** Every channel gets `valueAt(n, part)`, where part 0 is I and part 1 is Q. */
function planFormula(given: ParamValues<typeof COMMON>, valueAt: (n: number, part: number) => number) {
  const { real, sampleRate: rate, samples } = given;
  const channels = channelsOf(given.channels, given.centerFrequency);
  const out = new StreamSpec({ type: real ? 'real' : 'complex', rate, channels, endless: samples === undefined });
  const { width } = out.shape;
  return {
    outputs: { out },
    length: samples,
    create(workspace, _run, change) {
      const buffer = workspace.buffer(out.shape);
      let n = change?.sample ?? 0;
      return generated(samples && samples - n, (length) => {
        const y = buffer.take(length);
        const values = y.channel(0);
        for (let i = 0; i < values.length; n++) for (let k = 0; k < width; k++) values[i++] = valueAt(n, k);
        for (let c = 1; c < y.channels; c++) y.channel(c).set(values);
        return y;
      });
    },
  } satisfies BlockPlan;
}

function requireComplex(real: boolean, imaginary: readonly number[]): void {
  if (!real || imaginary.every((value) => value === 0)) return;
  throw new PhasebankError('a real signal has no imaginary part', { parameter: 'imaginary' });
}

export const constantSource = defineBlock({
  type: 'constant_source',
  summary: 'One value, over and over.',
  params: {
    value: number('The real part.').default(1).live(),
    imaginary: number('The imaginary part.').default(0).live(),
    ...COMMON,
  },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ value, imaginary, ...common }) {
    requireComplex(common.real, [imaginary]);
    return planFormula(common, (_n, part) => (part === 0 ? value : imaginary));
  },
});

export const vectorSource = defineBlock({
  type: 'vector_source',
  summary: 'The samples that you list, once or over and over.',
  params: {
    values: number('The real parts.').list(LIMITS.listLength),
    imaginary: number('The imaginary part of all, or of each.').orList(LIMITS.listLength).default(0),
    repeat: flag('Start again after the last.').default(false),
    ...COMMON,
    samples: count('The most samples to give.', { min: 0 }).optional(),
  },
  example: { repeat: true },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ values, imaginary, repeat, ...common }) {
    const parts = [values, oneForEach('imaginary', imaginary, values.length, 'sample')];
    requireComplex(common.real, parts[1]);
    const samples = repeat ? common.samples : Math.min(values.length, common.samples ?? values.length);
    return planFormula({ ...common, samples }, (n, part) => parts[part][n % values.length]);
  },
});

/** Each at a place in its cycle, from 0 to 1. */
const WAVES = {
  square: (place: number, duty: number) => (place < duty ? 1 : -1),
  triangle: (place: number) => 1 - 4 * Math.abs(place - 0.5),
  saw: (place: number) => 2 * place - 1,
};

export const waveSource = defineBlock({
  type: 'wave_source',
  summary: 'A square, triangle or saw wave, which is not band-limited.',
  details:
    'It swings from offset − amplitude to offset + amplitude. A cycle starts where the square goes high, and where ' +
    'the others are lowest. Q is the same wave a quarter of a cycle later.',
  params: {
    shape: choice('The wave.', ['square', 'triangle', 'saw']),
    frequency: hertz('Cycles per second.').live(),
    amplitude: number('The peak value.').default(1).live(),
    offset: number('Added to I and to Q.').default(0).live(),
    phase: angle('At the first sample.').default(0).live(),
    duty: number('The part of a cycle for which the square is high.', { min: 0, max: 1 }).default(0.5).live(),
    ...COMMON,
  },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ shape, frequency, amplitude, offset, phase, duty, ...common }) {
    requireInBand('frequency', frequency, common.sampleRate);
    const cycles = frequency.over(common.sampleRate);
    const [step, period] = [Number(cycles.numerator), Number(cycles.denominator)];
    const cyclesTo = (n: number) => (((n % period) * step) % period) / period;
    // What earlier frequencies have added to the phase, in cycles.
    const waveFrom = (carried: number) =>
      planFormula(common, (n, part) => {
        const place = cyclesTo(n) + carried + phase / (2 * Math.PI) - part / 4;
        return offset + amplitude * WAVES[shape](place - Math.floor(place), duty);
      });
    return {
      ...waveFrom(0),
      create(workspace, run, change) {
        const previous = change?.previous as (Source & { cyclesAt(n: number): number }) | undefined;
        const carried = change && previous ? previous.cyclesAt(change.sample) - cyclesTo(change.sample) : 0;
        return { ...waveFrom(carried).create(workspace, run, change), cyclesAt: (n: number) => cyclesTo(n) + carried };
      },
    };
  },
});
