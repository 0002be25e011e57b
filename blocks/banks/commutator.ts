import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Commutator, OutputCommutator } from '../../core/dsp/banks/commutator.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { count } from '../../core/values/kinds.js';
import { requireOffsetBelow, requireOneChannel } from '../checks.js';
import { OFFSET } from '../filters/fir.js';
import { fuseReceiver } from './fused-receiver.js';
import { requireAsSet, requireStage } from './stage.js';

export const commutator = defineBlock({
  type: 'commutator',
  role: 'commutator',
  summary: 'Deal samples out to D ports, which lowers the rate D times, or collect them from U ports.',
  details:
    'Port p carries x[mD + o − p]: the newest sample of each frame is on port 0. ' +
    'At the end of a transmitter it turns the other way: x[mU + p] comes from port p.',
  params: {
    ports: count('D or U: the samples in a frame.', { max: LIMITS.paths }),
    offset: OFFSET,
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ ports, offset }, { in: input }, context) {
    if (input.stage?.side === 'transmitter') {
      requireAsSet('ports', ports, 'interpolation', requireStage(input, 'ports', context).step);
      if (offset !== 0) throw new PhasebankError("a transmitter's commutator has no offset", { parameter: 'offset' });
      return {
        outputs: { out: input.resampledBy(ports).regrouped(numberedChannels(1, input.frequency)) },
        create: (workspace) => new OutputCommutator(input.shape, workspace),
      };
    }
    requireOneChannel(input, context);
    requireOffsetBelow(offset, ports, 'the number of ports');
    const out = input
      .delayedBy(-offset)
      .resampledBy(Rational.of(1, ports))
      .regrouped(numberedChannels(ports, input.frequency).map((port) => ({ ...port, tunedAt: input.delay })))
      .with({ stage: { side: 'receiver', holds: 'ports', step: ports, offset } });
    return {
      outputs: { out },
      create: (workspace) => new Commutator({ ports, offset }, input.shape, workspace),
      fuse: (following) => fuseReceiver(input, following),
    };
  },
});
