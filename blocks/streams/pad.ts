import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { count } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';

export const pad = defineBlock({
  type: 'pad',
  summary: 'Add zeros to the end of a stream.',
  details: 'L − 1 zeros let a filter of L taps ring out, which is `flush` for the blocks that have none.',
  params: { samples: count('How many zeros.', { min: 0, max: LIMITS.taps }) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ samples }, { in: input }) {
    if (samples * input.channels.length > LIMITS.heldSamples) {
      const message = `over all channels, the zeros are past the limit of ${formatCount(LIMITS.heldSamples)} samples`;
      throw new PhasebankError(message, { parameter: 'samples' });
    }
    return {
      outputs: { out: input },
      create: (workspace) => ({ process: (x) => x, flush: () => workspace.buffer(input.shape).zeros(samples) }),
    };
  },
});
