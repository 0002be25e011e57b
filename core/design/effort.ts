// A design's time goes with its taps and its passes. One pass makes the taps and measures their response.
import { NotMetError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { formatCount } from '../values/words.js';

export const isAffordable = (length: number, passes: number): boolean => length * passes <= LIMITS.designWork;

/** Refuses, from an estimate, a design that would take minutes. A length past its own limit has its own error. */
export function requireAffordable(length: number, passes: number): void {
  if (length > LIMITS.taps || isAffordable(length, passes)) return;
  const most = formatCount(Math.floor(LIMITS.designWork / passes));
  throw new NotMetError(
    `a filter of about ${formatCount(length)} taps would take too long to design; the limit for this kind is ${most}`,
    { hint: 'Give the filter more room to fall, ask for less attenuation, or lower the sample rate first.' },
  );
}
