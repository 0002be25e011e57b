import { withTail } from '../../core/dsp/per-channel.js';
import { Synthesizer } from '../../core/dsp/synthesizer.js';
import { PhasebankError } from '../../core/errors.js';
import { defineBlock } from '../../core/graph/block.js';
import { complexOrReal, realWhen } from '../../core/graph/ports.js';
import type { Workspace } from '../../core/kernels/workspace.js';
import { LIMITS } from '../../core/limits.js';
import { fftOperations, filterOperations } from '../../core/measure/operations.js';
import { numberedChannels, type StreamSpec } from '../../core/stream/spec.js';
import { count, flag, integer, rate } from '../../core/values/kinds.js';
import { PATHS } from '../banks/polyphase-bank.js';
import { planResamplingSynthesis, type ResamplingSynthesis } from '../banks/resampling-synthesis.js';
import { requireRateWithin } from '../filters/any-rate.js';
import { FLUSH } from '../filters/fir.js';
import { warnOfRateChange } from '../filters/folding.js';
import { groupDelay, taps } from '../filters/taps.js';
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
    outputRate: rate('Any rate for the output, in place of an interpolation.').optional(),
    taps: taps('The low-pass prototype h, at the output rate.'),
    channels: integer("Where each channel of the bundle goes. Left out, the bundle's own indices.")
      .list(LIMITS.paths)
      .optional(),
    real: flag('Give only the real part, through one filter in place of two.').default(false),
    flush: FLUSH,
  },
  inputs: { in: complexOrReal },
  outputs: { out: realWhen('real', true) },
  plan({ paths, interpolation, outputRate, taps, channels, real, flush }, { in: input }, context) {
    if (outputRate && interpolation !== undefined) {
      throw new PhasebankError('has both "interpolation" and "output_rate"', {
        parameter: 'outputRate',
        hint: 'Each sets the other. Keep one.',
      });
    }
    const highRate = outputRate ?? input.rate.times(interpolation ?? paths);
    requireRateWithin(highRate, input.rate);
    const { bins, centre } = place(input, paths, highRate, channels);
    const planBank = highRate.over(input.rate).isInteger ? planWholeRatio : planResamplingSynthesis;
    const { spec, create, ...plan } = planBank({ paths, outputRate: highRate, taps, bins, real }, input);
    warnOfRateChange(plan.filter, input.rate, highRate, context);
    return {
      ...plan,
      outputs: { out: spec.regrouped(numberedChannels(1, centre)).with({ type: real ? 'real' : 'complex' }) },
      create: (workspace) => withTail(create(workspace), flush),
    };
  },
});

function planWholeRatio({ paths, outputRate, taps, bins, real }: ResamplingSynthesis, input: StreamSpec) {
  const interpolation = outputRate.over(input.rate).toNumber();
  const filter = { ...taps.at(outputRate, interpolation), paths, interpolation };
  const position = input.position(interpolation);
  const width = real ? 1 : 2;
  return {
    spec: input.resampledBy(interpolation).delayedBy(groupDelay(filter.taps)),
    operations: fftOperations(paths) + filterOperations(filter.taps.length, width),
    state: width * heldSamples(paths, interpolation, filter.taps.length),
    note: filter.note,
    filter,
    reads: taps.reads,
    create: (workspace: Workspace) => new Synthesizer({ ...filter, bins, real, position }, input.shape, workspace),
  };
}
