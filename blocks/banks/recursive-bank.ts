import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { AllpassPaths } from '../../core/dsp/filters/allpass-paths.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { PROTOTYPE, planPrototype, requireDivisor } from './recursive-prototype.js';
import { requireStage } from './stage.js';

export const recursiveBank = defineBlock({
  type: 'recursive_bank',
  summary: 'M all-pass paths, which stand in for a polyphase_bank at a fraction of the work.',
  details:
    "The prototype is H(z) = (1/M)·Σ z^−r·A_r(z^M), and the commutator's ports must divide M. Its stop bands lie " +
    "within `passband` of the other channels' centres. Between them it does not attenuate as asked.",
  params: PROTOTYPE,
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan(params, { in: input }, context) {
    const stage = requireStage(input, 'ports', context);
    requireDivisor(stage.step, params.paths, 'paths');
    const schedule = { rate: input.rate.times(stage.step), decimation: stage.step, offset: stage.offset };
    const { paths, delay, ...plan } = planPrototype(params, schedule, { channels: 1, width: input.shape.width });
    const out = input
      .delayedBy(delay.over(stage.step))
      .with({ channels: numberedChannels(paths.length, input.frequency), stage: { ...stage, holds: 'paths' } });
    return { ...plan, outputs: { out }, create: (workspace) => new AllpassPaths({ paths }, input.shape, workspace) };
  },
});
