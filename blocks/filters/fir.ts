import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Fir } from '../../core/dsp/filters/fir.js';
import { resumed, withTail } from '../../core/dsp/per-channel.js';
import { LIMITS } from '../../core/limits.js';
import { firCost } from '../../core/measure/hardware.js';
import { filterOperations } from '../../core/measure/operations.js';
import { Rational } from '../../core/stream/rational.js';
import { count, flag } from '../../core/values/kinds.js';
import { requireOffsetBelow } from '../checks.js';
import { warnOfRateChange } from './folding.js';
import { groupDelay, taps } from './taps.js';

export const OFFSET = count('Which sample at the high rate gives the first output.', { min: 0 }).default(0);
export const FLUSH = flag('At the end, let the filter ring out, as if L − 1 zeros followed.').default(false);

export const fir = defineBlock({
  type: 'fir',
  summary: 'Filter each channel, and change its rate by U/D.',
  details:
    'y[m] = Σ h[r]·u[mD + o − r], where u is the input with U − 1 zeros after each sample. ' +
    'N samples give ceil((N·U − o)/D).',
  params: {
    taps: taps('The impulse response h, at U times the input rate.').live(),
    decimation: count('D: keep one output in this many.', { max: LIMITS.rateChange }).default(1),
    interpolation: count('U: raise the rate this many times first.', { max: LIMITS.rateChange }).default(1),
    offset: OFFSET,
    flush: FLUSH,
  },
  example: { taps: { design: 'kaiser', passband: '3 kHz', stopband: '6 kHz' }, interpolation: 2, decimation: 3 },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ taps, decimation, interpolation, offset, flush }, { in: input }, context) {
    requireOffsetBelow(offset, decimation, 'the decimation');
    const filter = { ...taps.at(input.rate.times(interpolation), interpolation), decimation, interpolation, offset };
    const { channels, width } = input.shape;
    const late = groupDelay(filter.taps).minus(offset).over(interpolation);
    const out = input.delayedBy(late).resampledBy(Rational.of(interpolation, decimation));
    warnOfRateChange(filter, input.rate, out.rate, context);
    return {
      outputs: { out },
      operations: (channels * filterOperations(filter.taps.length, width)) / decimation,
      state: channels * width * Math.ceil(filter.taps.length / interpolation),
      hardware: firCost(filter, channels * width),
      filter,
      note: filter.note,
      reads: taps.reads,
      create: (workspace, _run, change) => resumed(withTail(new Fir(filter, input.shape, workspace), flush), change),
    };
  },
});
