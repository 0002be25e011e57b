import type { BlockPlan, Follower } from '../../core/block/declaration.js';
import { Synthesizer } from '../../core/dsp/banks/synthesizer.js';
import { resumed, withTail } from '../../core/dsp/per-channel.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { polyphaseBank } from './polyphase-bank.js';
import { shifter } from './shifter.js';

/** One kernel for an fft and the shifter -> polyphase_bank -> commutator after it. If M divides U, it needs no shifter. */
export function fuseTransmitter(
  input: StreamSpec,
  bins: readonly number[],
  following: readonly Follower[],
): ReturnType<Required<BlockPlan>['fuse']> {
  const shifters = following[0]?.declaration === shifter.declaration ? 1 : 0;
  const [bank, last] = following.slice(shifters);
  if (bank?.declaration !== polyphaseBank.declaration || last?.declaration.role !== 'commutator') return undefined;
  if (!bank.plan.filter) return undefined;
  const { taps, paths = 1, interpolation = 1 } = bank.plan.filter;
  if (shifters === 0 && interpolation % paths !== 0) return undefined;
  return {
    count: shifters + 2,
    create: (workspace, _run, change) =>
      resumed(withTail(new Synthesizer({ paths, interpolation, taps, bins }, input.shape, workspace), false), change),
  };
}
