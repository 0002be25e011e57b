// Bits, bytes and constellations. GNU Radio carries them all as whole numbers, and so do these rows.
import { PhasebankError } from '../../../core/errors.js';
import { Constellation, type Point } from '../python/constellations.js';
import { expected } from '../python/values.js';
import type { Conversion, Row, Stream } from '../row.js';
import { tapsOf } from '../taps.js';
import type { TermLike } from '../term.js';
import { asByte, countOf, oneBlock, spellings, upTo } from './common.js';
import { arbitrary, fractionOf } from './resamplers.js';

const WORD_BITS: Readonly<Record<string, number>> = { short: 16, int: 32 };
/** The modulator's pulse is a bank of this many filters, each with this many taps for each sample of a symbol. */
const [FILTERS, TAPS] = [32, 11];

const orderOf = (block: Conversion, fallback: string) =>
  ['GR_LSB_FIRST', '1'].includes(block.constant('endianness', `gr.${fallback}`)) ? 'lsb' : 'msb';

/** Numbers of `from` bits as numbers of `to` bits. A number that fills its word has a sign. */
function repacked(stream: Stream, from: TermLike, to: TermLike, orders = ['msb', 'msb'], word = 8): Stream {
  const signed = (typeof to === 'number' ? to : to.value) === word;
  return stream
    .pipe('unpack_bits', { bits: from, bitOrder: orders[0] })
    .pipe('pack_bits', { bits: to, bitOrder: orders[1], signed });
}

/** Bytes as places in a table of this length. */
const indices = (stream: Stream, length: number): Stream =>
  length > 128 && length <= 256 ? stream.pipe('unpack_bits').pipe('pack_bits') : stream;

const rootMeanSquare = (points: readonly Point[]) =>
  Number(Math.sqrt(points.reduce((sum, [re, im]) => sum + re * re + im * im, 0) / points.length).toPrecision(9));

const written = (points: readonly Point[]) => points.map((point) => point.map((part) => Number(part.toFixed(9))));

function mapped(block: Conversion, symbols: Stream, points: readonly Point[]): Stream {
  const bits = Math.log2(new Set(points.map(String)).size);
  if (2 ** Math.floor(bits) === points.length && bits >= 1 && bits <= 8) {
    return symbols.pipe('mapper', { constellation: written(points) }).scaled(rootMeanSquare(points));
  }
  const parts = [0, 1].map((part) => symbols.pipe('lookup', { table: points.map((point) => point[part]) }));
  return block.add('make_complex', {}, ...parts);
}

function chunksToSymbols(block: Conversion, input: Stream): Stream {
  const [table, dimension] = [block.complexes('symbol_table'), countOf(block, 'dimension', '1', 256).value];
  const symbols = indices(input, table.length / dimension);
  const columns = upTo(dimension).map((column) => {
    const entries = table.filter((_, n) => n % dimension === column);
    if (block.option('out_type') === 'float') return symbols.pipe('lookup', { table: entries.map(({ re }) => re) });
    return mapped(
      block,
      symbols,
      entries.map(({ re, im }) => [re.value, im.value]),
    );
  });
  return dimension === 1 ? columns[0] : block.add('bundle', {}, ...columns).pipe('interleave');
}

function constellationOf(block: Conversion): Constellation {
  const value = block.value('constellation');
  if (value instanceof Constellation) return value;
  throw expected('a constellation', value);
}

function modulator(block: Conversion): Stream {
  const { points, preDiffCode, bitsPerSymbol } = constellationOf(block);
  const period = block.number('samples_per_symbol').value;
  const ratio = fractionOf(period);
  if (!ratio || period < 2) throw new PhasebankError('samples_per_symbol must be a simple fraction, and at least 2');
  let symbols = block.input.pipe('unpack_bits').pipe('pack_bits', { bits: bitsPerSymbol });
  if (preDiffCode.length > 0) symbols = symbols.pipe('lookup', { table: preDiffCode });
  if (block.flag('differential', 'True'))
    symbols = symbols.pipe('differential_encoder', { modulus: 2 ** bitsPerSymbol });

  const length = FILTERS * TAPS * Math.trunc(period);
  const pulse = tapsOf(block.python(`firdes.root_raised_cosine(${FILTERS}, ${FILTERS}, 1, excess_bw, ${length})`));
  const shaped = arbitrary(mapped(block, symbols, points), pulse, FILTERS, ratio);
  return block.flag('truncate')
    ? shaped.pipe('skip', { samples: Math.trunc((period * (TAPS * period - 1)) / 2) })
    : shaped;
}

function differential(id: string, direction: string): Row {
  return {
    ids: spellings(id),
    becomes: `\`differential_${direction}\` or \`nrzi_${direction}\``,
    convert: (block) =>
      block.constant('coding', '0') === 'DIFF_NRZI'
        ? block.input.pipe('unpack_bits', { bits: 1 }).pipe(`nrzi_${direction}`).pipe('pack_bits', { bits: 1 })
        : block.input.pipe(`differential_${direction}`, { modulus: block.whole('modulus') }),
  };
}

const repacking = (id: string, convert: (block: Conversion, input: Stream) => Stream): Row => ({
  ids: spellings(id),
  becomes: '`unpack_bits`, `pack_bits`',
  convert: (block) => block.inputs.map((input) => convert(block, input)),
});

const wordOf = (block: Conversion) =>
  Object.hasOwn(WORD_BITS, block.option('type')) ? WORD_BITS[block.option('type')] : 8;

export const SYMBOLS: readonly Row[] = [
  repacking('blocks_pack_k_bits_bb', (block, input) => repacked(input, 1, block.whole('k'))),
  repacking('blocks_unpack_k_bits_bb', (block, input) => repacked(input, block.whole('k'), 1)),
  repacking('blocks_repack_bits_bb', (block, input) => {
    if (block.text('len_tag_key')) block.note('it repacks the whole stream, not each packet');
    const order = orderOf(block, 'GR_LSB_FIRST');
    return repacked(input, block.whole('k'), block.whole('l'), [order, order]);
  }),
  repacking('blocks_packed_to_unpacked_xx', (block, input) =>
    repacked(
      input,
      wordOf(block),
      block.whole('bits_per_chunk'),
      [orderOf(block, 'GR_MSB_FIRST'), 'msb'],
      wordOf(block),
    ),
  ),
  repacking('blocks_unpacked_to_packed_xx', (block, input) =>
    repacked(
      input,
      block.whole('bits_per_chunk'),
      wordOf(block),
      ['msb', orderOf(block, 'GR_MSB_FIRST')],
      wordOf(block),
    ),
  ),
  // Zero counts as 1, so the threshold lies just under it.
  oneBlock('digital_binary_slicer_fb', 'threshold', () => ({ high: -1e-40 })),
  {
    ids: spellings('digital_map_bb'),
    becomes: '`lookup`',
    convert(block) {
      const table = block.numbers('map').map(asByte);
      return indices(block.input, table.length).pipe('lookup', { table });
    },
  },
  differential('digital_diff_encoder_bb', 'encoder'),
  differential('digital_diff_decoder_bb', 'decoder'),
  {
    ids: [...spellings('digital_chunks_to_symbols_xx'), 'digital_chunks_to_symbols'],
    becomes: '`mapper` or `lookup`',
    convert: (block) => block.inputs.map((input) => chunksToSymbols(block, input)),
  },
  {
    ids: ['digital_constellation_encoder_bc'],
    becomes: '`mapper`',
    convert: (block) => mapped(block, block.input, constellationOf(block).points),
  },
  { ids: ['digital_constellation_modulator'], becomes: '`differential_encoder`, `mapper`, `fir`', convert: modulator },
  {
    ids: ['digital_constellation_decoder_cb'],
    becomes: '`slicer`, `pack_bits`',
    convert(block) {
      const { points, bitsPerSymbol: bits } = constellationOf(block);
      return block.input
        .scaled(1 / rootMeanSquare(points))
        .pipe('slicer', { constellation: written(points) })
        .pipe('pack_bits', { bits, signed: bits === 8 });
    },
  },
];
