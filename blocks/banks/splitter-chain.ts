import type { AnyBlock } from '../../core/block/block.js';
import type { BlockUse } from '../../core/block/declaration.js';
import type { ChainBlock } from '../../core/channel-planner/chain.js';
import { readParams } from '../../core/values/param.js';
import { Scope } from '../../core/values/scope.js';
import { copyChannels } from '../bundles/copy-channels.js';
import { renumber } from '../bundles/renumber.js';
import { mixer } from '../filters/mixer.js';
import { resampler } from '../filters/resampler.js';
import { channelizer } from './channelizer.js';
import { overlapSave } from './overlap-save.js';

const BLOCKS: Record<ChainBlock['type'], AnyBlock> = {
  mixer,
  channelizer,
  overlap_save: overlapSave,
  copy_channels: copyChannels,
  resampler,
  renumber,
};

/** The blocks that a plan names, with their parameters read. */
export function chainOf(steps: readonly ChainBlock[]): Record<string, BlockUse> {
  const links = steps.map(({ name, type, params }) => {
    const { declaration } = BLOCKS[type];
    return [name, { declaration, params: readParams(declaration.params, params, Scope.CODE) }];
  });
  return Object.fromEntries(links);
}
