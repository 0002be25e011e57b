// Arithmetic, and changes of type.
import { complexOf, itemsOf } from '../python/values.js';
import type { Conversion, Row, Stream } from '../row.js';
import { Term } from '../term.js';
import {
  aliased,
  countOf,
  flattened,
  ofItsType,
  oneBlock,
  plusComplex,
  rmsOf,
  spellings,
  TURN,
  timesComplex,
  turned,
  upTo,
} from './common.js';
import { listed } from './sources.js';

const joined = (block: Conversion, type: string): Stream =>
  block.inputs.length > 1 ? block.add(type, {}, ...block.inputs) : block.input;

function timesConstant(block: Conversion): Stream {
  const [{ input }, factors] = [block, block.complexes('const')];
  if (factors.length === 1) return timesComplex(input, factors[0]);
  if (factors.every(({ im }) => im.is(0)))
    return input.pipe('channel_window', { weights: factors.map(({ re }) => re) });
  return block.add('multiply', {}, input, listed(block, factors, input.rate, Term.of(factors.length)));
}

function timesMatrix(block: Conversion): Stream[] {
  const rows = itemsOf(block.value('A')).slice(0, block.outputCount);
  return rows.map(itemsOf).map((row) => {
    const terms = block.inputs.map((input, port) => timesComplex(input, complexOf(row[port])));
    return terms.length > 1 ? block.add('add', {}, ...terms) : terms[0];
  });
}

function plusConstant(block: Conversion): Stream {
  const terms = block.complexes('const');
  if (terms.length === 1) return plusComplex(block.input, terms[0]);
  return block.input.pipe('add_constant', { value: terms.map(({ re }) => re), imaginary: terms.map(({ im }) => im) });
}

/** The two halves of a stream in which I and Q take turns. */
function pairsOf(stream: Stream): Stream[] {
  const pairs = flattened(stream).pipe('deinterleave', { channels: 2 });
  return [0, 1].map((channel) => pairs.pipe('copy_channels', { channels: [channel] }));
}

const toWhole = (id: string, bits: number): Row => ({
  ids: spellings(id),
  becomes: '`round`, `clip`',
  convert: (block) =>
    block.input
      .scaled(block.number('scale', '1'))
      .pipe('round', { rounding: 'even' })
      .pipe('clip', { low: -(2 ** (bits - 1)), high: 2 ** (bits - 1) - 1 }),
});

export const MATH: readonly Row[] = [
  { ids: spellings('blocks_add_xx'), becomes: '`add`', convert: (block) => joined(block, 'add') },
  { ids: spellings('blocks_sub_xx'), becomes: '`subtract`', convert: (block) => joined(block, 'subtract') },
  { ids: spellings('blocks_multiply_xx'), becomes: '`multiply`', convert: (block) => joined(block, 'multiply') },
  {
    ids: spellings('blocks_divide_xx'),
    becomes: '`divide`',
    convert: (block) => ofItsType(block, joined(block, 'divide')),
  },
  {
    ids: spellings('blocks_multiply_conjugate_cc'),
    becomes: '`conjugate`, `multiply`',
    convert: (block) =>
      block.add('multiply', {}, block.input, ...block.inputs.slice(1).map((x) => x.pipe('conjugate'))),
  },
  {
    ids: spellings('blocks_multiply_const_vxx', 'blocks_multiply_const_xx'),
    becomes: '`gain`, or `channel_window` for a vector',
    convert: timesConstant,
  },
  { ids: spellings('blocks_add_const_vxx'), becomes: '`add_constant`', convert: plusConstant },
  {
    ids: ['blocks_exponentiate_const_cci'],
    becomes: '`multiply`',
    convert(block) {
      const factors = upTo(countOf(block, 'exponent', '1', 64).value);
      return block.inputs.map((input) =>
        factors.length > 1 ? block.add('multiply', {}, ...factors.map(() => input)) : input,
      );
    },
  },
  { ids: ['blocks_multiply_matrix_xx'], becomes: '`gain`, `add`', convert: timesMatrix },
  oneBlock('blocks_abs_xx', 'magnitude'),
  oneBlock('blocks_conjugate_cc', 'conjugate'),
  oneBlock('blocks_complex_to_arg', 'angle'),
  oneBlock('blocks_complex_to_real', 'real_part'),
  oneBlock('blocks_complex_to_imag', 'imaginary_part'),
  oneBlock('blocks_complex_to_mag', 'magnitude'),
  oneBlock('blocks_complex_to_mag_squared', 'magnitude', () => ({ squared: true })),
  {
    ids: spellings('blocks_complex_to_float'),
    becomes: '`real_part`, `imaginary_part`',
    convert: ({ input }) => [input.pipe('real_part'), input.pipe('imaginary_part')],
  },
  {
    ids: ['blocks_complex_to_magphase'],
    becomes: '`magnitude`, `angle`',
    convert: ({ input }) => [input.pipe('magnitude'), input.pipe('angle')],
  },
  {
    ids: spellings('blocks_float_to_complex'),
    becomes: '`make_complex`',
    convert: (block) => block.add('make_complex', {}, block.input, block.inputs[1] ?? block.input.pipe('mute')),
  },
  {
    ids: spellings('blocks_char_to_float', 'blocks_short_to_float', 'blocks_int_to_float'),
    becomes: '`gain`',
    convert: (block) => block.input.scaled(Term.of(1).over(block.number('scale', '1'))),
  },
  {
    ids: spellings('blocks_uchar_to_float'),
    becomes: '`unpack_bits`, `pack_bits`',
    convert: ({ input }) => input.pipe('unpack_bits').pipe('pack_bits'),
  },
  toWhole('blocks_float_to_short', 16),
  toWhole('blocks_float_to_char', 8),
  {
    ids: spellings('blocks_interleaved_short_to_complex', 'blocks_interleaved_char_to_complex'),
    becomes: '`deinterleave`, `make_complex`',
    convert(block) {
      const parts = pairsOf(block.input);
      return block
        .add('make_complex', {}, ...(block.flag('swap') ? parts.reverse() : parts))
        .scaled(Term.of(1).over(block.number('scale_factor', '1')));
    },
  },
  {
    ids: ['blocks_swapiq'],
    becomes: '`conjugate`, `gain`',
    convert: (block) =>
      block.input.spec.type === 'complex'
        ? turned(block.input.pipe('conjugate'), Term.PI.over(2))
        : block.add('bundle', {}, ...pairsOf(block.input).reverse()).pipe('interleave'),
  },
  {
    ids: ['blocks_phase_shift'],
    becomes: '`gain`',
    convert: (block) =>
      turned(block.input, block.number('shift').times(block.flag('is_radians', 'True') ? 1 : Term.PI.over(180))),
  },
  oneBlock('blocks_rotator_cc', 'mixer', (block) => ({
    frequency: aliased(block.number('phase_inc').times(block.input.rate).over(TURN), block.input.rate),
    direction: 'up',
  })),
  oneBlock('blocks_nlog10_ff', 'decibels', (block) => ({ factor: block.number('n'), offset: block.number('k', '0') })),
  oneBlock('analog_rail_ff', 'clip', (block) => ({ low: block.number('lo'), high: block.number('hi') })),
  oneBlock('blocks_threshold_ff', 'threshold', (block) => ({
    high: block.number('high'),
    low: block.number('low'),
    initial: block.whole('init', '0'),
  })),
  oneBlock('blocks_integrate_xx', 'integrate', (block) => ({ samples: block.whole('decim'), scale: 1 })),
  oneBlock('blocks_moving_average_xx', 'moving_average', (block) => ({
    samples: block.whole('length'),
    scale: block.number('scale'),
  })),
  { ids: spellings('blocks_rms_xx'), becomes: '`rms`', convert: (block) => rmsOf(block.input, block.number('alpha')) },
];
