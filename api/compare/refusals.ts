// What cannot be compared at all, as against what is compared and found to differ.
import { PhasebankError } from '../../core/errors.js';
import type { Flowgraph } from '../../core/flowgraph/load.js';
import type { Plan } from '../../core/plan/plan.js';
import { listOf } from '../../core/values/words.js';
import { type Setup, shownPath } from '../run/setup.js';
import type { Arm, Pairing } from './arms.js';

export function requireSamePorts([first, ...others]: readonly Flowgraph[]): void {
  for (const flowgraph of [first, ...others]) {
    if (flowgraph.outputs.length === 0) {
      throw new PhasebankError(`${shownPath(flowgraph.path)} has no outputs to compare`, {
        hint: 'Add "outputs: [out]" to it, and end a connection with "-> out".',
      });
    }
    for (const side of ['inputs', 'outputs'] as const) {
      if (flowgraph[side].length === first[side].length) continue;
      const [a, b] = [first, flowgraph].map((each) => `${shownPath(each.path)} has ${listOf(each[side]) || 'none'}`);
      throw new PhasebankError(`candidates must have equally many ${side}, but ${a} and ${b}`);
    }
  }
}

export function requireFinite(plan: Plan, arms: readonly Arm[]): void {
  const endless = arms.find((arm) => arm.ports.some((port) => plan.edgeAt(arm.output(port)).spec.endless));
  if (!endless) return;
  throw new PhasebankError(`the output of ${shownPath(endless.flowgraph.path)} never ends, so it cannot be compared`, {
    hint: 'Give the source a length, or put a "head" after it.',
  });
}

/** Agreement on nothing proves nothing. */
export function requireSignal(arms: readonly Arm[], pairings: readonly Pairing[], setup: Setup): void {
  if (arms.every(({ samples }) => [...samples.values()].every((count) => count === 0))) {
    throw new PhasebankError('no candidate gave a sample, so there is nothing to compare', {
      hint: 'Try a longer input.',
    });
  }
  if (pairings.some(({ difference }) => difference?.isSilent)) setup.warn('the outputs that were compared are silent');
}
