// For blocks that join streams of different lengths.

import type { PlanContext } from '../../core/block/declaration.js';
import type { Processor } from '../../core/block/processor.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { flag } from '../../core/values/kinds.js';

export const PAD = flag('Go on to the end of the longest input, with zeros for those that have ended.').default(false);

export function unevenInputs(pad: boolean, inputs: readonly StreamSpec[], { from, warn }: PlanContext) {
  const cut = (short: number, long: number) =>
    warn(`"${from[short]}" ended first, so the rest of "${from[long]}" is left out; "pad: true" keeps it`);
  const uneven: Processor['uneven'] = pad ? 'pad' : cut;
  return { uneven, endless: inputs[pad ? 'some' : 'every'](({ endless }) => endless) };
}
