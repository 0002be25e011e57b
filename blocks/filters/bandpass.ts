import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { complexFilter, ParallelFilters } from '../../core/dsp/banks/bandpass.js';
import { LIMITS } from '../../core/limits.js';
import { filterOperations } from '../../core/measure/operations.js';
import { Rational } from '../../core/stream/rational.js';
import { count } from '../../core/values/kinds.js';
import { bandsOf, CENTRES, cyclesOf, LOW_PASS, requireFewEnough } from '../banks/centres.js';
import { requireOffsetBelow, requireOneChannel } from '../checks.js';
import { OFFSET } from './fir.js';
import { groupDelay } from './taps.js';

export const bandpass = defineBlock({
  type: 'bandpass',
  summary: 'Filter around each frequency with complex taps, and leave the band where it is.',
  details:
    'y[m] = Σ h[r]·exp(j2πfr/fs)·x[mD + o − r]. The channels are numbered from 0. With a `mixer` after it, or ' +
    'an `alias_mixer` if it decimates, it equals a mixer followed by the low-pass filter.',
  params: {
    frequency: CENTRES,
    taps: LOW_PASS,
    decimation: count('D: keep one output in this many.', { max: LIMITS.rateChange }).default(1),
    offset: OFFSET,
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ frequency, taps, decimation, offset }, { in: input }, context) {
    requireOneChannel(input, context);
    requireOffsetBelow(offset, decimation, 'the decimation');
    const cycles = cyclesOf(frequency, input.rate, context.from[0]);
    const filter = { ...taps.at(input.rate), decimation, offset };
    const { length } = filter.taps;
    requireFewEnough('taps', length, cycles.length);
    const out = input
      .delayedBy(groupDelay(filter.taps).minus(offset))
      .resampledBy(Rational.of(1, decimation))
      .regrouped(bandsOf(input, cycles.length));
    return {
      outputs: { out: out.with({ type: 'complex' }) },
      operations: (cycles.length * 2 * filterOperations(length, input.shape.width)) / decimation,
      state: cycles.length * length * input.shape.width,
      note: filter.note,
      filter,
      reads: taps.reads,
      create(workspace) {
        const filters = cycles.map((f) => complexFilter(filter, f, input.shape, workspace));
        return new ParallelFilters(filters, { decimation, offset, spread: 1 }, workspace);
      },
    };
  },
});
