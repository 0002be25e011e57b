import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { planFor } from '../../core/channel-planner/plan.js';
import { REQUEST } from '../../core/channel-planner/request.js';
import { chainOf } from './splitter-chain.js';

export const channelSplitter = defineBlock({
  type: 'channel_splitter',
  summary: 'Split a signal into channels asked for in Hz, by the fastest method.',
  details:
    'It plans as `phasebank channelize` does. Give `spacing` for a grid, whose channels have signed numbers, or ' +
    '`frequencies` and `offsets` for a list, numbered from 0 in that order. Ripple is 0.1 dB. The stop band starts ' +
    "at 1.5 times the flat edge (on a grid, where the neighbour's flat part does), or sooner if the rate needs it. " +
    'A bundle is split channel by channel, and the results are numbered from 0.',
  params: REQUEST,
  example: { spacing: '6 kHz' },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan(request, { in: input }, { warn }) {
    const { steps, explanation, warnings } = planFor(request, input);
    for (const warning of warnings) warn(warning);
    return { chain: chainOf(steps), note: explanation.join(' ') };
  },
});
