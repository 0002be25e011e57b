import { defineBlock } from '../../core/block/block.js';
import { samplesOrPackets } from '../../core/block/ports.js';

export const nullSink = defineBlock({
  type: 'null_sink',
  summary: 'Throw samples or packets away. The work that makes them is still done.',
  params: {},
  inputs: { in: samplesOrPackets },
  outputs: {},
  plan: () => ({ outputs: {}, create: () => ({ process() {} }) }),
});
