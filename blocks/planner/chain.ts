import type { AnyBlock } from '../../core/graph/block.js';
import type { BlockUse } from '../../core/graph/declaration.js';
import type { Step } from '../../core/planner/steps.js';
import { readParams } from '../../core/values/param.js';
import { Scope } from '../../core/values/scope.js';
import { overlapSave } from '../bandpass/overlap-save.js';
import { channelizer } from '../banks/channelizer.js';
import { mixer } from '../filters/mixer.js';
import { resampler } from '../filters/resampler.js';
import { copyChannels } from './copy-channels.js';
import { renumber } from './renumber.js';

const BLOCKS: Record<Step['type'], AnyBlock> = {
  mixer,
  channelizer,
  overlap_save: overlapSave,
  copy_channels: copyChannels,
  resampler,
  renumber,
};

/** The blocks that a plan names, with their parameters read. */
export function chainOf(steps: readonly Step[]): Record<string, BlockUse> {
  const links = steps.map(({ name, type, params }) => {
    const { declaration } = BLOCKS[type];
    return [name, { declaration, params: readParams(declaration.params, params, Scope.CODE) }];
  });
  return Object.fromEntries(links);
}
