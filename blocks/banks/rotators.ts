import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { Rotators } from '../../core/dsp/banks/rotators.js';
import { Shifter } from '../../core/dsp/banks/shifter.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { rotatorCost } from '../../core/measure/hardware.js';
import { rotatorOperations } from '../../core/measure/operations.js';
import { mod } from '../../core/stream/rational.js';
import { integer } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';
import { bankChannels, positionsOf } from './channels.js';
import { scheduleOf } from './stage.js';

/** Each path of each channel has its own weight in a table. */
const MOST_WEIGHTS = 4_194_304;

export const rotators = defineBlock({
  type: 'rotators',
  summary: "Take a few channels from a receiver's paths, each by one sum, in place of the FFT.",
  details:
    'After a shifter, y_k = Σ u_i·exp(j2πki/M). Straight after a polyphase_bank it does the shift too, so the ' +
    'samples are the same. Each channel costs 4M operations, or 2M from real paths.',
  params: { channels: integer('The channels to give, in this order.').list(LIMITS.paths) },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ channels }, { in: input }, { from }) {
    const { stage, shape } = input;
    if (stage?.side !== 'receiver' || stage.holds === 'ports') {
      throw new PhasebankError(`takes the paths of a receiver, which "${from[0]}" does not give`, {
        hint: 'Try commutator -> polyphase_bank -> rotators.',
      });
    }
    const paths = shape.channels;
    const [{ tunedAt }] = input.channels;
    const all = bankChannels(paths, input.rate.times(stage.step), input.frequency);
    const kept = positionsOf(channels, { channels: all, bins: paths }).map((position) => ({
      ...all[position],
      tunedAt,
    }));
    if (paths * kept.length > MOST_WEIGHTS) {
      const size = `${formatCount(kept.length)} channels of ${formatCount(paths)} paths`;
      throw new PhasebankError(`${size} are past the limit of ${formatCount(MOST_WEIGHTS)} rotators`, {
        parameter: 'channels',
        hint: 'For so many, shifter -> fft -> select costs far less.',
      });
    }
    const bins = kept.map(({ index }) => mod(index, paths));
    return {
      outputs: { out: input.regrouped(kept, paths).with({ type: 'complex' }) },
      operations: rotatorOperations(paths, kept.length, shape.width),
      hardware: rotatorCost(paths, kept.length, shape.width),
      create(workspace) {
        const sums = new Rotators(bins, shape, workspace);
        if (stage.holds === 'shifted paths') return sums;
        const shifter = new Shifter(scheduleOf(stage, input), shape, workspace);
        return { process: (x) => sums.process(shifter.process(x)) };
      },
    };
  },
});
