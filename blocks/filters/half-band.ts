import { requireAffordable } from '../../core/design/effort.js';
import { kaiserLength } from '../../core/design/kaiser.js';
import { designKaiser } from '../../core/design/lowpass.js';
import { Rational } from '../../core/stream/rational.js';
import { decibels } from '../../core/values/kinds.js';

export const REJECTION = decibels('The least by which the unwanted side is lowered.', { above: 0 }).default(90);

/** It is designed twice, and each design may take a second try. */
const PASSES = 4;

/**
 * A low-pass that is flat to `edge` cycles per sample and stops from 1/2 − `edge`. Its taps sum to `gain`.
 * Its delay is a multiple of four samples, in which a carrier at fs/4 makes whole turns and so keeps its phase.
 */
export function halfBand(edge: Rational, attenuation: number, gain: number): Float64Array {
  const mask = { passband: edge.toNumber(), stopband: Rational.of(1, 2).minus(edge).toNumber(), attenuation };
  requireAffordable(kaiserLength(attenuation, mask.stopband - mask.passband), PASSES);
  const shortest = designKaiser(mask);
  const padding = (8 - ((shortest.length - 1) % 8)) % 8;
  // A whole step more, because a window's side lobes do not fall with every tap that is added.
  const taps = padding === 0 ? shortest : designKaiser({ ...mask, length: shortest.length + padding + 8 });
  return taps.map((tap) => tap * gain);
}
