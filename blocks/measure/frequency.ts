import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { hertz } from '../../core/values/kinds.js';
import { oneForEach, requireInBand } from '../checks.js';

export const FREQUENCY = hertz(
  "The tone, from the channel's centre: for all channels or for each. Left out, the strongest.",
)
  .orList(LIMITS.paths)
  .optional();

/** Each channel's tone in cycles per sample, if it was given. */
export function cyclesOf(frequency: Rational | Rational[] | undefined, input: StreamSpec, from: string) {
  if (frequency === undefined) return undefined;
  return oneForEach('frequency', frequency, input.channels.length).map((f) => {
    requireInBand('frequency', f, input.rate, from);
    return f.over(input.rate).toNumber();
  });
}
