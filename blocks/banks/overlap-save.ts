import { type Block, defineBlock } from '../../core/block/block.js';
import type { Expansion } from '../../core/block/declaration.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { blockOperations, chooseLayout, MOST_BLOCK_TAPS } from '../../core/dsp/banks/block-layout.js';
import { groupSpan, OverlapSave, overlapSaveKernel } from '../../core/dsp/banks/overlap-save.js';
import { perChannel, reordered } from '../../core/dsp/per-channel.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { mod, Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { rate } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatCount, formatRate } from '../../core/values/words.js';
import { requireOffsetBelow } from '../checks.js';
import { joinNotes, onGridOf, requireOneRateSetting, requireRateWithin } from '../filters/any-rate.js';
import { warnOfFolding } from '../filters/folding.js';
import { resampler } from '../filters/resampler.js';
import { groupDelay } from '../filters/taps.js';
import { channelizer } from './channelizer.js';
import { splitInto } from './split.js';

type ChannelizerParams = typeof channelizer extends Block<infer P, infer _I, infer _O> ? P : never;

/** The resampler's flat edge as a share of the rate: its default, and how far it is widened for a designed filter. */
const FLAT_SHARE = { usual: 0.4, most: 0.49 };

export const overlapSave = defineBlock({
  type: 'overlap_save',
  summary: 'Split a signal into equally spaced channels by fast convolution.',
  details:
    'It gives the samples of `channelizer`, from one large FFT and, for each channel, a product with the whole of ' +
    "the filter's spectrum, a fold and a small inverse FFT. Its cost hardly grows with the filter's length, but " +
    'its output comes in blocks, and a sample that is not finite spoils the whole of its block.',
  params: {
    ...(channelizer.declaration.params as ChannelizerParams),
    outputRate: rate(
      "The rate of each channel, in place of a decimation. If it does not divide the input's, a resampler follows.",
    ).optional(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan(params, { in: input }, context) {
    const { paths, outputRate, offset, taps, channels, flush } = params;
    requireOneRateSetting('decimation', params.decimation, outputRate);
    if (outputRate) requireRateWithin(outputRate, input.rate);
    if (outputRate && !input.rate.over(outputRate).isInteger) return withResampler(params, outputRate, input);
    const decimation = outputRate ? input.rate.over(outputRate).floor() : (params.decimation ?? paths);
    requireOffsetBelow(offset, decimation, 'the decimation');
    const { spec, bins, order } = splitInto(paths, channels, input);
    const filter = { ...taps.at(input.rate), paths, decimation, offset };
    const { length } = filter.taps;
    requireShortEnough(length);
    const layout = chooseLayout({ paths, decimation, length, channels: bins.length, rate: input.rate.toNumber() });
    const held = input.shape.channels * groupSpan(layout, decimation);
    requireRoomFor(held);

    // With an output rate, frames lie on that rate's grid from the recording's start; else from the stream's.
    const { position, spec: onGrid } = onGridOf(input.rate.over(decimation), spec, offset);
    const slow = outputRate ? onGrid : spec.delayedBy(-offset).resampledBy(Rational.of(1, decimation));
    const first = outputRate ? mod(offset - position, decimation) : offset;
    const options = { ...filter, offset: first, bins, layout, position, flush };
    warnOfFolding(filter, slow.rate, context);
    const [size, hop, bands] = [layout.size, layout.frames * decimation, layout.size / layout.fold];
    const blocks = `FFTs of ${formatCount(size)} and ${formatCount(bands)} points every ${formatCount(hop)} samples`;
    return {
      outputs: { out: slow.delayedBy(groupDelay(filter.taps).over(decimation)) },
      operations: (input.shape.channels * blockOperations(layout, bins.length)) / hop,
      state: held * input.shape.width,
      note: joinNotes(filter.note, blocks),
      filter,
      reads: taps.reads,
      create(workspace) {
        const kernel = overlapSaveKernel(options, input.shape, workspace);
        const bank = perChannel(input.shape, workspace, (one) => new OverlapSave(options, one, workspace, kernel));
        return reordered(bank, order, workspace);
      },
    };
  },
});

/** Fast convolution decimates by whole numbers, so it stops just above the rate and a resampler goes the rest. */
function withResampler(params: ParamValues<ChannelizerParams>, outputRate: Rational, input: StreamSpec): Expansion {
  const decimation = Math.max(1, input.rate.over(outputRate).floor());
  if (params.flush) {
    throw new PhasebankError(`cannot flush at ${formatRate(outputRate)}, which does not divide the input's rate`, {
      parameter: 'flush',
      hint: 'Try a "channelizer", which flushes at any rate, or put a "pad" before this block.',
    });
  }
  const lower = Math.min(outputRate.toNumber(), input.rate.toNumber());
  const flat = params.taps.at(input.rate).mask?.passband ?? 0;
  const passband = flat > FLAT_SHARE.usual * lower ? Math.min(flat, FLAT_SHARE.most * lower) : undefined;
  return {
    chain: {
      split: { declaration: overlapSave.declaration, params: { ...params, decimation, outputRate: undefined } },
      resample: resampler.with({ outputRate, passband }),
    },
    note: `decimates by ${formatCount(decimation)}, then resamples`,
  };
}

function requireShortEnough(length: number): void {
  if (length <= MOST_BLOCK_TAPS) return;
  throw new PhasebankError(`${formatCount(length)} taps are past its limit of ${formatCount(MOST_BLOCK_TAPS)}`, {
    parameter: 'taps',
    hint: 'A "channelizer" takes longer filters.',
  });
}

function requireRoomFor(held: number): void {
  if (held <= LIMITS.heldSamples) return;
  throw new PhasebankError(`its blocks are past the limit of ${formatCount(LIMITS.heldSamples)} samples in all`, {
    hint: 'Give it a bundle of fewer channels, or use a "channelizer".',
  });
}
