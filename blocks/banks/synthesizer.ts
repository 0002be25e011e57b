import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, realWhen } from '../../core/block/ports.js';
import { resumed, withTail } from '../../core/dsp/per-channel.js';
import { LIMITS } from '../../core/limits.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { count, flag, integer, rate } from '../../core/values/kinds.js';
import { requireOneRateSetting, requireRateWithin } from '../filters/any-rate.js';
import { FLUSH } from '../filters/fir.js';
import { warnOfRateChange } from '../filters/folding.js';
import { taps } from '../filters/taps.js';
import { place } from './placement.js';
import { PATHS } from './polyphase-bank.js';
import { planTransmitter } from './transmitter-plans.js';

export const synthesizer = defineBlock({
  type: 'synthesizer',
  role: 'synthesizer',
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
    taps: taps('The low-pass prototype h, at the output rate.').live(),
    channels: integer("Where each channel of the bundle goes. Left out, the bundle's own indices.")
      .list(LIMITS.paths)
      .optional(),
    real: flag('Give only the real part, through one filter in place of two.').default(false),
    flush: FLUSH,
  },
  inputs: { in: complexOrReal },
  outputs: { out: realWhen('real', true) },
  plan({ paths, interpolation, outputRate, taps, channels, real, flush }, { in: input }, context) {
    requireOneRateSetting('interpolation', interpolation, outputRate);
    const highRate = outputRate ?? input.rate.times(interpolation ?? paths);
    requireRateWithin(highRate, input.rate);
    const { bins, centre } = place(input, paths, highRate, channels);
    const { spec, create, ...plan } = planTransmitter({ paths, outputRate: highRate, taps, bins, real }, input);
    warnOfRateChange(plan.filter, input.rate, highRate, context);
    return {
      ...plan,
      fixed: highRate.over(input.rate).isInteger ? undefined : 'with a fractional interpolation, its taps',
      outputs: { out: spec.regrouped(numberedChannels(1, centre)).with({ type: real ? 'real' : 'complex' }) },
      create: (workspace, _run, change) => resumed(withTail(create(workspace), flush), change),
    };
  },
});
