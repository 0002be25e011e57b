import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { FixedChannelizer } from '../../core/dsp/fixed/channelizer.js';
import { radicesOf } from '../../core/dsp/fixed/fft.js';
import { Rounder } from '../../core/dsp/fixed/words.js';
import { reordered, withTail } from '../../core/dsp/per-channel.js';
import { LIMITS } from '../../core/limits.js';
import { atDuty, fftCost, pathsCost, totalCost } from '../../core/measure/hardware.js';
import { fftOperations, filterOperations } from '../../core/measure/operations.js';
import { Rational } from '../../core/stream/rational.js';
import { count, integer } from '../../core/values/kinds.js';
import { splitInto } from '../banks/split.js';
import { requireOffsetBelow } from '../checks.js';
import { FLUSH, OFFSET } from '../filters/fir.js';
import { warnOfFolding } from '../filters/folding.js';
import { groupDelay, taps } from '../filters/taps.js';
import {
  BITS,
  Datapath,
  givesWords,
  MODES,
  PHASOR_BITS,
  requireExact,
  TAP_BITS,
  wordLength,
  wordOf,
} from './datapath.js';
import { roundedTaps } from './rounded-taps.js';

const INNER_BITS = 48;

const floorLog2 = (count: number) => 31 - Math.clz32(count);

export const fixedChannelizer = defineBlock({
  type: 'fixed_channelizer',
  summary: 'A `channelizer` on words, with a word length for each stage.',
  details:
    'It rounds after the path filters and after each pass of the FFT. Of its `overflows`, `path_overflows` and ' +
    '`fft_overflows` came before the last pass. See [the arithmetic](fixed-point.md#fixed_channelizer).',
  params: {
    paths: count('M: the channels are 1/M of the input rate apart.', { min: 2, max: LIMITS.paths }),
    decimation: count('D: input samples for each output sample. Left out, M.', { max: LIMITS.rateChange }).optional(),
    offset: OFFSET,
    taps: taps('The low-pass prototype h, at the input rate.'),
    channels: integer('The channels to give, in this order. Left out, all.').list(LIMITS.paths).optional(),
    flush: FLUSH,
    tapBits: TAP_BITS,
    pathBits: wordLength('The word length after the path filters. Left out, `bits`.', INNER_BITS).optional(),
    twiddleBits: count("The word length of the FFT's cosines and sines.", PHASOR_BITS).default(16),
    fftBits: wordLength("The word length between the FFT's passes. Left out, `path_bits`.", INNER_BITS).optional(),
    guardBits: count('The bits of headroom within `path_bits` and `fft_bits`.', { min: 0, max: 16 }).default(1),
    bits: BITS,
    ...MODES,
  },
  example: { paths: 12, decimation: 9 },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan(params, { in: input }, context) {
    const { paths, decimation = paths, offset, tapBits, twiddleBits, guardBits, bits } = params;
    const { pathBits = bits, fftBits = pathBits } = params;
    requireOffsetBelow(offset, decimation, 'the decimation');
    radicesOf(paths).forEach((radix, pass) => {
      // A part of a product with a phasor is under twice the largest word.
      const sum = (pass === 0 ? pathBits : fftBits) + twiddleBits - 1 + Math.ceil(Math.log2(radix));
      requireExact(sum, 'twiddleBits');
    });
    const { words, shift, filter, note } = roundedTaps(params.taps.at(input.rate), tapBits, input, paths);
    const { spec, bins, order } = splitInto(paths, params.channels, input);
    const out = spec.delayedBy(groupDelay(filter.taps).minus(offset)).resampledBy(Rational.of(1, decimation));
    warnOfFolding(filter, out.rate, context);

    // A transform of N points holds N/M of a channel, so its words are scaled up by nearly M/N.
    const fractionBits = (points: number) =>
      points === paths ? bits - 1 : (points === 1 ? pathBits : fftBits) - 1 - guardBits + floorLog2(paths / points);
    const scale = 2 ** (fractionBits(1) - (wordOf(input).bits - 1) - shift);
    const timing = { taps: words, interpolation: 1, decimation, offset, position: input.position() };
    const options = { ...timing, size: paths, bins, twiddleBits, fractionBits, scale };
    const { width, channels: inputs } = input.shape;
    const frame = totalCost([pathsCost(words, paths, width), fftCost(paths)]);
    return {
      outputs: { out },
      ...givesWords(bits, input),
      results: { overflows: '', path_overflows: '', fft_overflows: '' },
      operations: (inputs * (filterOperations(words.length, width) + fftOperations(paths))) / decimation,
      hardware: atDuty(totalCost(input.channels.map(() => frame)), 1 / decimation),
      state: inputs * width * words.length,
      note,
      filter: { ...filter, paths, decimation, offset },
      reads: params.taps.reads,
      create(workspace) {
        const path = new Datapath(input, params, context);
        const inner = { paths: new Rounder(pathBits, params), fft: new Rounder(fftBits, params) };
        const bank = withTail(new FixedChannelizer(options, path, inner, input.shape, workspace), params.flush);
        return path.around(reordered(bank, order, workspace), {
          path_overflows: inner.paths,
          fft_overflows: inner.fft,
        });
      },
    };
  },
});
