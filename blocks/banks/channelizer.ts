import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { reordered, resumed, withTail } from '../../core/dsp/per-channel.js';
import { LIMITS } from '../../core/limits.js';
import { atDuty, totalCost } from '../../core/measure/hardware.js';
import { mod, Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count, integer, rate } from '../../core/values/kinds.js';
import { requireOffsetBelow } from '../checks.js';
import { onGridOf, requireOneRateSetting, requireRateWithin } from '../filters/any-rate.js';
import { FLUSH, OFFSET } from '../filters/fir.js';
import { warnOfFolding } from '../filters/folding.js';
import { taps } from '../filters/taps.js';
import { PATHS } from './polyphase-bank.js';
import { planFractionalSteps, planWholeSteps, type Receiver } from './receiver-plans.js';
import { splitInto } from './split.js';

export const channelizer = defineBlock({
  type: 'channelizer',
  summary: 'Split a signal into equally spaced channels: the whole polyphase receiver.',
  details:
    'y_k[m] = Σ h[r]·x[mD + o − r]·exp(−j2πk(mD + o − r)/M). Channel k is centred at k·fs/M, and k runs from ' +
    '−floor(M/2), so the channel at half the sample rate is the negative one. N samples give ceil((N − o)/D). ' +
    'With `output_rate`, D need not be whole. For a few channels it uses rotators in place of the FFT. ' +
    'A bundle is split channel by channel, and the results are numbered from 0. After another bank they are ' +
    'then put in order of frequency, unless either bank lists its channels in another order.',
  params: {
    paths: PATHS,
    decimation: count('D: input samples for each output sample. Left out, M.', { max: LIMITS.rateChange }).optional(),
    outputRate: rate('The rate of each channel, in place of a decimation. Any rate will do.').optional(),
    offset: OFFSET,
    taps: taps('The low-pass prototype h, at the input rate.').live(),
    channels: integer('The channels to give, in this order. Left out, all.').list(LIMITS.paths).optional(),
    flush: FLUSH,
  },
  example: { paths: 8, decimation: 6 },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ paths, decimation, outputRate, offset, taps, channels, flush }, { in: input }, context) {
    requireOneRateSetting('decimation', decimation, outputRate);
    const { spec, bins, order } = splitInto(paths, channels, input);
    const receiver = { paths, bins, taps, offset };
    const { bank, out } = outputRate
      ? atRate(receiver, outputRate, input, spec)
      : decimating(receiver, decimation ?? paths, input, spec);
    warnOfFolding(bank.filter, out.rate, context);
    const { width, channels: inputs } = input.shape;
    return {
      outputs: { out },
      operations: (inputs * bank.operations) / input.rate.over(out.rate).toNumber(),
      hardware: atDuty(totalCost(input.channels.map(() => bank.hardware)), out.rate.over(input.rate).toNumber()),
      state: inputs * width * bank.span,
      note: bank.note,
      fixed: input.rate.over(out.rate).isInteger ? undefined : 'with a fractional decimation, its taps',
      filter: bank.filter,
      reads: taps.reads,
      create: (workspace, _run, change) =>
        resumed(withTail(reordered(bank.create(workspace), order, workspace), flush), change),
    };
  },
});

function decimating(receiver: Receiver, decimation: number, input: StreamSpec, split: StreamSpec<'complex'>) {
  requireOffsetBelow(receiver.offset, decimation, 'the decimation');
  const bank = planWholeSteps(receiver, decimation, input);
  return { bank, out: split.delayedBy(bank.delay.minus(receiver.offset)).resampledBy(Rational.of(1, decimation)) };
}

function atRate(receiver: Receiver, outputRate: Rational, input: StreamSpec, split: StreamSpec<'complex'>) {
  requireRateWithin(outputRate, input.rate);
  const step = input.rate.over(outputRate);
  requireOffsetBelow(receiver.offset, step.ceil(), step.isInteger ? 'the decimation' : 'the decimation rounded up');
  const { position, spec } = onGridOf(outputRate, split, receiver.offset);
  const bank = step.isInteger
    ? planWholeSteps({ ...receiver, offset: mod(receiver.offset - position, step.ceil()) }, step.ceil(), input)
    : planFractionalSteps(receiver, outputRate, input);
  return { bank, out: spec.delayedBy(bank.delay.over(step)) };
}
