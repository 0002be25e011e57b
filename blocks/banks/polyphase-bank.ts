import { PathFilters } from '../../core/dsp/path-filters.js';
import { defineBlock } from '../../core/graph/block.js';
import { complexOrReal, sameAsInput } from '../../core/graph/ports.js';
import { LIMITS } from '../../core/limits.js';
import { filterOperations } from '../../core/measure/operations.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { count } from '../../core/values/kinds.js';
import { groupDelay, taps } from '../filters/taps.js';
import { requireStage } from './stage.js';

export const PATHS = count('M: the channels are 1/M of the high rate apart.', { max: LIMITS.paths });
export const PROTOTYPE = taps('The low-pass prototype h, at the high rate.');

export const polyphaseBank = defineBlock({
  type: 'polyphase_bank',
  summary: 'One low-pass filter, split into M paths that run at the low rate.',
  details: 'After a commutator, path r gives Σ h[r + qM]·x[mD + o − r − qM], summed over q.',
  params: { paths: PATHS, taps: PROTOTYPE },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ paths, taps }, { in: input }, context) {
    const stage = requireStage(input, 'ports', context);
    const filter = { ...taps.at(input.rate.times(stage.step)), paths, decimation: stage.step, offset: stage.offset };
    const out = input
      .delayedBy(groupDelay(filter.taps).over(stage.step))
      .with({ channels: numberedChannels(paths, input.frequency), stage: { ...stage, holds: 'paths' } });
    return {
      outputs: { out },
      operations: filterOperations(filter.taps.length, input.shape.width),
      state: filter.taps.length * input.shape.width,
      filter,
      reads: taps.reads,
      create: (workspace) => new PathFilters(filter, input.shape, workspace),
    };
  },
});
