import type { BlockPlan, Follower } from '../../core/block/declaration.js';
import { Channelizer } from '../../core/dsp/banks/channelizer.js';
import { resumed, withTail } from '../../core/dsp/per-channel.js';
import { mod } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { select } from '../bundles/select.js';
import { fft } from './fft.js';
import { polyphaseBank } from './polyphase-bank.js';
import { shifter } from './shifter.js';

/** One kernel for a commutator and the polyphase_bank -> shifter -> fft after it, with a `select` if that is next. */
export function fuseReceiver(
  input: StreamSpec,
  following: readonly Follower[],
): ReturnType<Required<BlockPlan>['fuse']> {
  const chain = [polyphaseBank, shifter, fft, select];
  const matching = chain.findIndex(({ declaration }, i) => following[i]?.declaration !== declaration);
  const count = matching < 0 ? chain.length : matching;
  if (count < 3 || following[2].params.direction !== 'inverse') return undefined;

  const { filter } = following[0].plan;
  if (!filter) return undefined;
  const { taps, paths = 1, decimation = 1, offset = 0 } = filter;
  const bins = following[count - 1].plan.outputs.out.channels.map(({ index }) => mod(index, paths));
  return {
    count,
    create: (workspace, _run, change) =>
      resumed(
        withTail(
          new Channelizer(
            { paths, decimation, offset, taps, bins, position: input.position() },
            input.shape,
            workspace,
          ),
          false,
        ),
        change,
      ),
  };
}
