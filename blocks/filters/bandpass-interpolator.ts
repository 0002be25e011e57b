import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { complexFilter } from '../../core/dsp/banks/bandpass.js';
import { LIMITS } from '../../core/limits.js';
import { filterOperations } from '../../core/measure/operations.js';
import { Samples } from '../../core/stream/samples.js';
import { count } from '../../core/values/kinds.js';
import { CENTRES, cyclesOf, LOW_PASS, requireFewEnough } from '../banks/centres.js';
import { oneForEach } from '../checks.js';
import { groupDelay } from './taps.js';

export const bandpassInterpolator = defineBlock({
  type: 'bandpass_interpolator',
  summary: "Raise each channel's rate, and keep its image at that channel's frequency, with complex taps.",
  details:
    'y[n] = Σ h[r]·exp(j2πfr/fs)·u[n − r], where u is the input with U − 1 zeros after each sample, and fs is the ' +
    'output rate. Behind a `mixer` going up, it equals the low-pass interpolator followed by that mixer.',
  params: {
    frequency: CENTRES,
    taps: LOW_PASS,
    interpolation: count('U: raise the rate this many times first.', { max: LIMITS.rateChange }).default(1),
  },
  example: { frequency: [-9000, 0, 5000, 20_000], interpolation: 3 },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ frequency, taps, interpolation }, { in: input }, { from }) {
    const { channels, width } = input.shape;
    const high = input.resampledBy(interpolation);
    const cycles = cyclesOf(oneForEach('frequency', frequency, channels), high.rate, from[0]);
    const filter = { ...taps.at(high.rate, interpolation), interpolation, decimation: 1, offset: 0 };
    const { length } = filter.taps;
    requireFewEnough('taps', length, channels);
    const out = high.delayedBy(groupDelay(filter.taps)).with({ type: 'complex' });
    return {
      outputs: { out },
      operations: channels * 2 * filterOperations(length, width),
      state: channels * width * Math.ceil(length / interpolation),
      note: filter.note,
      filter,
      reads: taps.reads,
      create(workspace) {
        const one = { channels: 1, width };
        const filters = cycles.map((f) => complexFilter(filter, f, one, workspace));
        const output = workspace.buffer(out.shape);
        return {
          process(x) {
            const y = output.take(x.length * interpolation);
            for (const [c, apply] of filters.entries()) apply(new Samples(x.channel(c), one), y.channel(c));
            return y;
          },
        };
      },
    };
  },
});
