import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { ComplexFir } from '../../core/dsp/filters/complex-fir.js';
import { Fir } from '../../core/dsp/filters/fir.js';
import { resumed, withTail } from '../../core/dsp/per-channel.js';
import { LIMITS } from '../../core/limits.js';
import { firCost } from '../../core/measure/hardware.js';
import { filterOperations } from '../../core/measure/operations.js';
import { Rational } from '../../core/stream/rational.js';
import { count, flag } from '../../core/values/kinds.js';
import { requireOffsetBelow } from '../checks.js';
import { warnOfRateChange } from './folding.js';
import { complexTaps, groupDelay } from './taps.js';

export const OFFSET = count('Which sample at the high rate gives the first output.', { min: 0 }).default(0);
export const FLUSH = flag('At the end, let the filter ring out, as if L − 1 zeros followed.').default(false);

export const fir = defineBlock({
  type: 'fir',
  summary: 'Filter each channel, and change its rate by U/D.',
  details:
    'y[m] = Σ h[r]·u[mD + o − r], where u is the input with U − 1 zeros after each sample. ' +
    'N samples give ceil((N·U − o)/D). A complex tap is written 1+2j or [1, 2], and makes the output complex.',
  params: {
    taps: complexTaps('The impulse response h, at U times the input rate.').live(),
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
    const { imaginary, ...real } = taps.at(input.rate.times(interpolation), interpolation);
    const filter = { ...real, decimation, interpolation, offset };
    const parts = imaginary ? [filter.taps, imaginary] : [filter.taps];
    const { channels, width } = input.shape;
    const late = groupDelay(filter.taps, imaginary).minus(offset).over(interpolation);
    const out = input.delayedBy(late).resampledBy(Rational.of(interpolation, decimation));
    if (!imaginary) warnOfRateChange(filter, input.rate, out.rate, context);
    return {
      outputs: { out: imaginary ? out.with({ type: 'complex' }) : out },
      operations: (parts.length * channels * filterOperations(filter.taps.length, width)) / decimation,
      hardware: firCost(filter, parts.length * channels * width),
      state: channels * width * Math.ceil(filter.taps.length / interpolation),
      // Whatever plots or merges a filter takes its taps to be real.
      filter: imaginary ? undefined : filter,
      note: filter.note,
      reads: taps.reads,
      create(workspace, _run, change) {
        const firs = parts.map((part) => new Fir({ ...filter, taps: part }, input.shape, workspace));
        for (const each of firs) resumed(each, change);
        return withTail(imaginary ? new ComplexFir(firs, channels, workspace) : firs[0], flush);
      },
    };
  },
});
