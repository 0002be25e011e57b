import { PhasebankError } from '../../core/errors.js';
import type { PlanContext } from '../../core/graph/declaration.js';
import type { BankStage, StreamSpec } from '../../core/stream/spec.js';

/** The schedule that the block before this one has put on the stream. */
export function requireStage({ stage }: StreamSpec, holds: BankStage['holds'], { from }: PlanContext): BankStage {
  if (stage?.holds === holds) return stage;
  const needed = holds === 'ports' ? 'commutator' : 'polyphase_bank';
  throw new PhasebankError(`takes the ${holds} of a ${needed}, which "${from[0]}" does not give`, {
    hint: 'A receiver is commutator -> polyphase_bank -> shifter -> fft.',
  });
}
