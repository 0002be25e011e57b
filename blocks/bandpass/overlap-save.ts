import { blockOperations, chooseLayout, MOST_BLOCK_TAPS } from '../../core/dsp/bandpass/block-layout.js';
import { groupSpan, OverlapSave } from '../../core/dsp/bandpass/overlap-save.js';
import { perChannel } from '../../core/dsp/per-channel.js';
import { PhasebankError } from '../../core/errors.js';
import { type Block, defineBlock } from '../../core/graph/block.js';
import { complex, complexOrReal } from '../../core/graph/ports.js';
import { LIMITS } from '../../core/limits.js';
import { mod, Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { rate } from '../../core/values/kinds.js';
import { formatCount, formatRate } from '../../core/values/words.js';
import { channelizer, splitInto } from '../banks/channelizer.js';
import { requireOffsetBelow } from '../checks.js';
import { joinNotes, onGridOf, requireRateWithin } from '../filters/any-rate.js';
import { warnOfFolding } from '../filters/folding.js';
import { groupDelay } from '../filters/taps.js';

type ChannelizerParams = typeof channelizer extends Block<infer P, infer _I, infer _O> ? P : never;

export const overlapSave = defineBlock({
  type: 'overlap_save',
  summary: 'Split a signal into equally spaced channels by fast convolution.',
  details:
    'It gives the samples of `channelizer`, from one large FFT and, for each channel, a product with the whole of ' +
    "the filter's spectrum, a fold and a small inverse FFT. Its cost hardly grows with the filter's length, but " +
    'its output comes in blocks, and a sample that is not finite spoils the whole of its block.',
  params: {
    ...(channelizer.declaration.params as ChannelizerParams),
    outputRate: rate("The rate of each channel, in place of a decimation. It must divide the input's.").optional(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ paths, decimation: given, outputRate, offset, taps, channels, flush }, { in: input }, context) {
    const decimation = outputRate ? decimationTo(outputRate, input, given) : (given ?? paths);
    requireOffsetBelow(offset, decimation, 'the decimation');
    const { spec, bins } = splitInto(paths, channels, input);
    const filter = { ...taps.at(input.rate), paths, decimation, offset };
    const { length } = filter.taps;
    requireShortEnough(length);
    const layout = chooseLayout({ paths, decimation, length, channels: bins.length });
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
      create: (workspace) => perChannel(input.shape, workspace, (one) => new OverlapSave(options, one, workspace)),
    };
  },
});

function decimationTo(outputRate: Rational, input: StreamSpec, given?: number): number {
  const parameter = 'outputRate';
  if (given !== undefined) {
    throw new PhasebankError('has both "decimation" and "output_rate"', {
      parameter,
      hint: 'Each sets the other. Keep one.',
    });
  }
  requireRateWithin(outputRate, input.rate);
  const step = input.rate.over(outputRate);
  if (step.isInteger) return step.floor();
  throw new PhasebankError(`${formatRate(outputRate)} does not divide the input's ${formatRate(input.rate)}`, {
    parameter,
    hint:
      `Fast convolution decimates by whole numbers. Try "decimation: ${Math.max(1, step.floor())}" with a ` +
      '"resampler" after it, or a "channelizer", which gives any rate.',
  });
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
