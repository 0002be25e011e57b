import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import type { Samples } from '../../core/stream/samples.js';
import { count } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';

export const delay = defineBlock({
  type: 'delay',
  summary: 'Delay a stream by whole samples.',
  details: 'It puts zeros in front and drops nothing, so the stream grows by that many samples.',
  params: { samples: count('How many samples later.', { min: 0, max: LIMITS.heldSamples }) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ samples }, { in: input }) {
    const { channels, width } = input.shape;
    if (samples * channels > LIMITS.heldSamples) {
      const message = `over all channels, the delay is past the limit of ${formatCount(LIMITS.heldSamples)} samples`;
      throw new PhasebankError(message, { parameter: 'samples' });
    }
    return {
      outputs: { out: input.delayedBy(samples) },
      word: input.word,
      state: samples * channels * width,
      create(workspace) {
        let owed = samples;
        const afterZeros = (x?: Samples) => {
          if (owed === 0) return x;
          const y = workspace.buffer(input.shape).take(owed + (x?.length ?? 0));
          x?.copyTo(y, owed);
          owed = 0;
          return y;
        };
        return {
          process: afterZeros,
          flush: afterZeros,
          moveTag: (tag) => ({ ...tag, time: tag.time.plus(Rational.of(samples, input.rate)) }),
        };
      },
    };
  },
});
