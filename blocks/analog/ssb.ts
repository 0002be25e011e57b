// Single sideband at baseband, with the suppressed carrier at 0 Hz.

import { defineBlock } from '../../core/block/block.js';
import { complex, real } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import type { Rational } from '../../core/stream/rational.js';
import { choice, hertz } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatHertz, formatRate } from '../../core/values/words.js';
import { fir } from '../filters/fir.js';
import { halfBand, REJECTION } from '../filters/half-band.js';
import { mixer } from '../filters/mixer.js';
import { realPart } from '../math/real-part.js';

const params = {
  sideband: choice('The side of 0 Hz that carries the signal.', ['upper', 'lower']).default('upper'),
  lowest: hertz('The lowest audio frequency. The highest is as far below fs/2.', { above: 0 }).default(300),
  attenuation: REJECTION,
};

/** Moves the middle of the wanted side to 0 Hz, where a low-pass keeps it, and then back. */
function oneSide({ sideband, lowest, attenuation }: ParamValues<typeof params>, rate: Rational, gain: number) {
  const quarter = rate.over(4);
  if (lowest.compare(quarter) >= 0) {
    throw new PhasebankError(`at ${formatRate(rate)}, no band is left above ${formatHertz(lowest)}`, {
      parameter: 'lowest',
      hint: `Set "lowest" under ${formatHertz(quarter)}.`,
    });
  }
  const middle = sideband === 'upper' ? quarter : quarter.negated();
  return {
    centre: mixer.with({ frequency: middle }),
    filter: fir.with({ taps: halfBand(quarter.minus(lowest).over(rate), attenuation, gain) }),
    back: mixer.with({ frequency: middle.negated() }),
  };
}

export const ssbMod = defineBlock({
  type: 'ssb_mod',
  summary: 'Turn audio into one sideband about 0 Hz, at the same rate.',
  details: 'cos(2πft) becomes exp(j2πft) in the upper sideband, and exp(−j2πft) in the lower.',
  params,
  inputs: { in: real },
  outputs: { out: complex },
  plan: (given, { in: input }) => ({ chain: oneSide(given, input.rate, 2) }),
});

export const ssbDemod = defineBlock({
  type: 'ssb_demod',
  summary: 'Turn one sideband about 0 Hz into audio at the same rate, and reject the other.',
  details: 'A tone keeps its amplitude.',
  params,
  inputs: { in: complex },
  outputs: { out: real },
  plan: (given, { in: input }) => ({ chain: { ...oneSide(given, input.rate, 1), real: realPart.with() } }),
});
