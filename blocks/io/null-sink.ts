import { defineBlock } from '../../core/block/block.js';
import { anyType } from '../../core/block/ports.js';

export const nullSink = defineBlock({
  type: 'null_sink',
  summary: 'Throw samples away. The work that makes them is still done.',
  params: {},
  inputs: { in: anyType },
  outputs: {},
  plan: () => ({ outputs: {}, create: () => ({ process() {} }) }),
});
