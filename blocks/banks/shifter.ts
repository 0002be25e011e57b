import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Shifter } from '../../core/dsp/banks/shifter.js';
import { gcd } from '../../core/stream/rational.js';
import { plural } from '../../core/values/words.js';
import { requireStage, scheduleOf } from './stage.js';

export const shifter = defineBlock({
  type: 'shifter',
  summary: "Turn the paths in a circle, so that the FFT's origin follows the signal's.",
  details:
    'Output i of frame m is path (i + mD + o) mod M, or (i + mU) mod M in a transmitter. The schedule comes from ' +
    'the stream, and has M / gcd(M, D) states.',
  params: {},
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan(_params, { in: input }, context) {
    const stage = requireStage(input, 'paths', context);
    const paths = input.channels.length;
    return {
      outputs: { out: input.with({ stage: { ...stage, holds: 'shifted paths' } }) },
      note: `a schedule of ${plural(paths / gcd(paths, stage.step), 'state')}`,
      create: (workspace) => new Shifter(scheduleOf(stage, input), input.shape, workspace),
    };
  },
});
