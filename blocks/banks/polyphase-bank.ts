import { defineBlock } from '../../core/block/block.js';
import type { BlockPlan, PlanContext } from '../../core/block/declaration.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { PathFilters } from '../../core/dsp/banks/path-filters.js';
import { resumed } from '../../core/dsp/per-channel.js';
import { LIMITS } from '../../core/limits.js';
import { pathsCost } from '../../core/measure/hardware.js';
import { filterOperations } from '../../core/measure/operations.js';
import { numberedChannels, type StreamSpec } from '../../core/stream/spec.js';
import { count } from '../../core/values/kinds.js';
import { warnOfFolding, warnOfImages } from '../filters/folding.js';
import { groupDelay, type Taps, taps } from '../filters/taps.js';
import { heldSamples } from './placement.js';
import { requireAsSet, requireStage } from './stage.js';

export const PATHS = count('M: the channels are 1/M of the high rate apart.', { max: LIMITS.paths });
export const PROTOTYPE = taps('The low-pass prototype h, at the high rate.');

export const polyphaseBank = defineBlock({
  type: 'polyphase_bank',
  summary: 'One low-pass filter, split into M paths that run at the low rate.',
  details:
    'After a commutator, path r gives Σ h[r + qM]·x[mD + o − r − qM], summed over q. ' +
    'In a transmitter it takes M paths u and gives U ports: port p is Σ h[p + qU]·u_((p + qU) mod M)[m − q].',
  params: { paths: PATHS, taps: PROTOTYPE.live() },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ paths, taps }, { in: input }, context) {
    if (input.stage?.side === 'transmitter') return transmitting(paths, taps, input, context);
    const stage = requireStage(input, 'ports', context);
    const filter = { ...taps.at(input.rate.times(stage.step)), paths, decimation: stage.step, offset: stage.offset };
    warnOfFolding(filter, input.rate, context);
    const channels = Array.from({ length: paths }, (_, index) => ({ ...input.channels[0], index }));
    const out = input
      .delayedBy(groupDelay(filter.taps).over(stage.step))
      .with({ channels, stage: { ...stage, holds: 'paths' } });
    return {
      outputs: { out },
      operations: filterOperations(filter.taps.length, input.shape.width),
      hardware: pathsCost(filter.taps, paths, input.shape.width),
      state: filter.taps.length * input.shape.width,
      note: filter.note,
      filter,
      reads: taps.reads,
      create: (workspace, _run, change) => resumed(new PathFilters(filter, input.shape, workspace), change),
    };
  },
});

function transmitting(paths: number, taps: Taps, input: StreamSpec, context: PlanContext) {
  const stage = requireStage(input, input.stage?.holds === 'shifted paths' ? 'shifted paths' : 'paths', context);
  const { step } = stage;
  const { channels, width } = input.shape;
  requireAsSet('paths', paths, 'paths', channels);
  if (stage.holds === 'paths' && step % paths !== 0) {
    context.warn('with no shifter before it, the phase of each channel is wrong');
  }
  const filter = { ...taps.at(input.rate.times(step), step), paths, interpolation: step };
  warnOfImages(filter, input.rate, context);
  const out = input
    .delayedBy(groupDelay(filter.taps).over(step))
    .with({ channels: numberedChannels(step, input.frequency), stage: { ...stage, holds: 'ports' } });
  return {
    outputs: { out },
    operations: filterOperations(filter.taps.length, width),
    state: width * heldSamples(paths, step, filter.taps.length),
    note: filter.note,
    filter,
    reads: taps.reads,
    create: (workspace, _run, change) =>
      resumed(new PathFilters({ taps: filter.taps, paths: step, step }, input.shape, workspace), change),
  } satisfies BlockPlan;
}
