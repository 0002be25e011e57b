import type { PlanContext } from '../../core/block/declaration.js';
import { PhasebankError } from '../../core/errors.js';
import type { BankStage, StreamSpec } from '../../core/stream/spec.js';

const RECEIVER = 'A receiver is commutator -> polyphase_bank -> shifter -> fft.';
const TRANSMITTER = 'A transmitter is fft (with "paths") -> shifter -> polyphase_bank -> commutator.';

/** The schedule that the block before this one has put on the stream. */
export function requireStage({ stage }: StreamSpec, holds: BankStage['holds'], { from }: PlanContext): BankStage {
  if (stage?.holds === holds) return stage;
  const transmitting = stage?.side === 'transmitter';
  const givers = transmitting ? ['a polyphase_bank', 'an fft'] : ['a commutator', 'a polyphase_bank'];
  const needed = givers[holds === 'ports' ? 0 : 1];
  throw new PhasebankError(`takes the ${holds} of ${needed}, which "${from[0]}" does not give`, {
    hint: transmitting ? TRANSMITTER : stage ? RECEIVER : `${RECEIVER}\n${TRANSMITTER}`,
  });
}

/** A transmitter's sizes are set at its fft. The blocks after it must agree. */
export function requireAsSet(parameter: string, value: number, setting: string, set: number): void {
  if (value === set) return;
  throw new PhasebankError(`has ${value} ${parameter}, but the "${setting}" of this transmitter's fft is ${set}`, {
    parameter,
    hint: 'Make the two equal.',
  });
}

/** The circular shift of a receiver's paths counts from the recording's start, as a mixer's phase does. */
export function scheduleOf({ side, step, offset }: BankStage, paths: StreamSpec) {
  return { step, offset: offset + (side === 'receiver' ? paths.position(step) : 0) };
}
