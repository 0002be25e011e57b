import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { LIMITS } from '../../core/limits.js';
import { integer } from '../../core/values/kinds.js';
import { select } from '../bundles/select.js';
import { requireOffsetBelow } from '../checks.js';
import { OFFSET } from '../filters/fir.js';
import { commutator } from './commutator.js';
import { fft } from './fft.js';
import { recursiveBank } from './recursive-bank.js';
import { DECIMATION, PROTOTYPE, requireDivisor } from './recursive-prototype.js';
import { shifter } from './shifter.js';

export const recursiveChannelizer = defineBlock({
  type: 'recursive_channelizer',
  summary: 'Split a signal into equally spaced channels, with all-pass paths.',
  details:
    'It stands for commutator -> recursive_bank -> shifter -> fft -> select, and follows the formula of ' +
    '`channelizer` with the endless impulse response of the paths as h.',
  params: {
    ...PROTOTYPE,
    decimation: DECIMATION,
    offset: OFFSET,
    channels: integer('The channels to give, in this order. Left out, all.').list(LIMITS.paths).optional(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ decimation, offset, channels, ...prototype }) {
    const ports = decimation ?? prototype.paths;
    requireDivisor(ports, prototype.paths, 'decimation');
    requireOffsetBelow(offset, ports, 'the decimation');
    const shifts = ports !== prototype.paths || offset !== 0;
    return {
      chain: {
        deal: commutator.with({ ports, offset }),
        filter: recursiveBank.with(prototype),
        ...(shifts && { align: shifter.with() }),
        dft: fft.with({ direction: 'inverse' }),
        ...(channels && { keep: select.with({ channels }) }),
      },
    };
  },
});
