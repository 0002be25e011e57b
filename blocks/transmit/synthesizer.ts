import { withTail } from '../../core/dsp/per-channel.js';
import { Synthesizer } from '../../core/dsp/synthesizer.js';
import { PhasebankError } from '../../core/errors.js';
import { defineBlock } from '../../core/graph/block.js';
import { complexOrReal, realWhen } from '../../core/graph/ports.js';
import { LIMITS } from '../../core/limits.js';
import { fftOperations, filterOperations } from '../../core/measure/operations.js';
import type { Rational } from '../../core/stream/rational.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { count, flag, integer, rate } from '../../core/values/kinds.js';
import { formatCount, formatRate } from '../../core/values/words.js';
import { PATHS, PROTOTYPE } from '../banks/polyphase-bank.js';
import { FLUSH } from '../filters/fir.js';
import { groupDelay } from '../filters/taps.js';
import { heldSamples, place } from './placement.js';

export const synthesizer = defineBlock({
  type: 'synthesizer',
  summary: 'Combine channels into one signal, equally spaced: the whole polyphase transmitter.',
  details:
    'x[n] = Σ_k exp(+j2πkn/M)·Σ_m s_k[m]·h[n − mU]. Channel k goes to k/M of the output rate, by its index alone. ' +
    "N samples give N·U. If the channels' frequencies agree with their places, as after a channelizer, the output " +
    'has their centre; otherwise its centre is 0 Hz.',
  params: {
    paths: PATHS,
    interpolation: count('U: output samples for each input sample. Left out, M.', {
      max: LIMITS.rateChange,
    }).optional(),
    outputRate: rate('The rate of the output, in place of an interpolation.').optional(),
    taps: PROTOTYPE,
    channels: integer("Where each channel of the bundle goes. Left out, the bundle's own indices.")
      .list(LIMITS.paths)
      .optional(),
    real: flag('Give only the real part, through one filter in place of two.').default(false),
    flush: FLUSH,
  },
  inputs: { in: complexOrReal },
  outputs: { out: realWhen('real', true) },
  plan({ paths, interpolation: given, outputRate, taps, channels, real, flush }, { in: input }) {
    const interpolation = outputRate ? ratioTo(outputRate, input.rate, given) : (given ?? paths);
    const highRate = input.rate.times(interpolation);
    const { bins, centre } = place(input, paths, highRate, channels);
    const filter = { ...taps.at(highRate, interpolation), paths, interpolation };
    const out = input
      .resampledBy(interpolation)
      .delayedBy(groupDelay(filter.taps))
      .regrouped(numberedChannels(1, centre))
      .with({ type: real ? 'real' : 'complex' });
    return {
      outputs: { out },
      operations: fftOperations(paths) + filterOperations(filter.taps.length, out.shape.width),
      state: out.shape.width * heldSamples(paths, interpolation, filter.taps.length),
      filter,
      reads: taps.reads,
      create: (workspace) => withTail(new Synthesizer({ ...filter, bins, real }, input.shape, workspace), flush),
    };
  },
});

function ratioTo(outputRate: Rational, inputRate: Rational, interpolation?: number): number {
  if (interpolation !== undefined) {
    throw new PhasebankError('has both "interpolation" and "output_rate"', {
      parameter: 'outputRate',
      hint: 'Each sets the other. Keep one.',
    });
  }
  const ratio = outputRate.over(inputRate);
  if (ratio.isInteger && ratio.compare(LIMITS.rateChange) <= 0) return ratio.toNumber();
  throw new PhasebankError(`cannot go from ${formatRate(inputRate)} to ${formatRate(outputRate)}`, {
    parameter: 'outputRate',
    hint: `Try a whole multiple of the input's rate, up to ${formatCount(LIMITS.rateChange)} times it.`,
  });
}
