// Waves, lists and noise.
import { Complex } from '../python/values.js';
import type { Conversion, Row, Stream } from '../row.js';
import { Term } from '../term.js';
import {
  aliased,
  asByte,
  chosen,
  countOf,
  isReal,
  ofItsType,
  plusComplex,
  seedOf,
  spellings,
  upTo,
  vectorsOf,
} from './common.js';

const OTHER_NUMBERS = 'its random numbers are not the ones that GNU Radio draws';

function constant(block: Conversion, { re, im }: Complex, sampleRate: Term, channels?: Term): Stream {
  const value = block.option('type') === 'byte' ? asByte(re) : re;
  return block.add('constant_source', { value, imaginary: im, sampleRate, real: isReal(block), channels });
}

function signal(block: Conversion): Stream {
  const [sampleRate, amplitude, real] = [block.number('samp_rate'), block.number('amp'), isReal(block)];
  const common = () => ({ frequency: aliased(block.number('freq'), sampleRate), sampleRate, real });
  const phase = block.number('phase', '0');
  const tone = (phase: Term) => block.add('tone_source', { ...common(), amplitude, phase });
  // These swing from 0 to the amplitude, and start half way through our cycle.
  const half = amplitude.over(2);
  const wave = (shape: string) =>
    block.add('wave_source', { shape, ...common(), amplitude: half, offset: half, phase: phase.plus(Term.PI) });
  const waves = {
    GR_CONST_WAVE: () => constant(block, new Complex(amplitude), sampleRate),
    GR_SIN_WAVE: () => tone(real ? phase.minus(Term.PI.over(2)) : phase),
    GR_COS_WAVE: () => tone(phase),
    GR_SQR_WAVE: () => wave('square'),
    GR_TRI_WAVE: () => wave('triangle'),
    GR_SAW_WAVE: () => wave('saw'),
  };
  return chosen(waves, waveName(block, Object.keys(waves)))();
}

/** A chooser often gives the enum's number, and those count from 100. */
function waveName(block: Conversion, names: readonly string[]): string {
  const name = block.constant('waveform');
  return names[Number(name) - 100] ?? name;
}

function noise(block: Conversion): Stream {
  const common = { sampleRate: block.freeRate(), real: isReal(block), seed: seedOf(block) };
  const kind = block.constant('noise_type', 'analog.GR_GAUSSIAN');
  const isUniform = ['GR_UNIFORM', '200'].includes(kind);
  if (!isUniform && !['GR_GAUSSIAN', '201'].includes(kind)) block.note(`its noise is Gaussian, not ${kind}`);
  const unit = isUniform
    ? block.add('random_source', common).scaled(common.real ? 1 : Math.SQRT1_2)
    : block.add('noise_source', common);
  return ofItsType(block, unit.scaled(block.number('amp')));
}

function wholeNumbers(block: Conversion, low: Term, high: Term, samples?: Term): Stream {
  const common = { whole: true, sampleRate: block.freeRate(), samples, real: true, seed: seedOf(block) };
  if (block.option('type') !== 'byte' || high.value <= 128) return block.add('random_source', { low, high, ...common });
  if (high.value - low.value === 256) return block.add('random_source', { low: -128, high: 128, ...common });
  return block
    .add('random_source', { low, high, ...common })
    .pipe('unpack_bits')
    .pipe('pack_bits', { signed: true });
}

export function listed(block: Conversion, items: readonly Complex[], rate: Term, vlen: Term, repeat = true): Stream {
  const source = block.add('vector_source', {
    values: items.map(({ re }) => (block.option('type') === 'byte' ? asByte(re) : re)),
    imaginary: items.every(({ im }) => im.is(0)) ? undefined : items.map(({ im }) => im),
    repeat,
    sampleRate: rate.times(vlen),
    real: isReal(block),
  });
  return vectorsOf(source, vlen);
}

export const SOURCES: readonly Row[] = [
  {
    ids: spellings('analog_sig_source_x'),
    becomes: '`tone_source`, `wave_source` or `constant_source`',
    convert: (block) => ofItsType(block, plusComplex(signal(block), block.complex('offset', '0'))),
  },
  {
    ids: [...spellings('analog_const_source_x'), 'const_source_x'],
    becomes: '`constant_source`',
    convert: (block) => constant(block, block.complex('const'), block.freeRate()),
  },
  {
    ids: spellings('blocks_null_source'),
    becomes: '`constant_source`',
    convert(block) {
      const zeros = constant(block, new Complex(0), block.freeRate(), block.whole('vlen', '1'));
      return upTo(block.outputCount).map(() => zeros);
    },
  },
  {
    ids: spellings('blocks_vector_source_x'),
    becomes: '`vector_source`',
    convert(block) {
      if (!['', '[]', '()'].includes(block.option('tags'))) block.note('its tags are left out');
      const vlen = countOf(block, 'vlen', '1');
      return listed(block, block.complexes('vector'), block.freeRate(), vlen, block.flag('repeat', 'True'));
    },
  },
  {
    ids: spellings('analog_noise_source_x', 'analog_fastnoise_source_x'),
    becomes: '`noise_source` or `random_source`',
    differs: OTHER_NUMBERS,
    convert: noise,
  },
  {
    ids: ['analog_random_source_x', 'random_source_x'],
    becomes: '`random_source`',
    differs: `${OTHER_NUMBERS}, and do not repeat`,
    convert(block) {
      const samples = block.flag('repeat', 'True') ? undefined : block.whole('num_samps');
      return wholeNumbers(block, block.whole('min'), block.whole('max'), samples);
    },
  },
  {
    ids: ['analog_random_uniform_source_x'],
    becomes: '`random_source`',
    differs: OTHER_NUMBERS,
    convert: (block) => wholeNumbers(block, block.whole('minimum'), block.whole('maximum')),
  },
];
