// Between a real signal centred on a quarter of its sample rate and a complex one at half that rate.

import { defineBlock } from '../../core/block/block.js';
import { complex, real } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import type { Rational } from '../../core/stream/rational.js';
import { hertz } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatHertz, formatRate } from '../../core/values/words.js';
import { realPart } from '../math/real-part.js';
import { fir } from './fir.js';
import { halfBand, REJECTION } from './half-band.js';
import { mixer } from './mixer.js';

const FLAT_SHARE = 0.9;

const params = {
  bandwidth: hertz('The flat width, two-sided. Left out, 90 % of the complex rate.', { above: 0 }).optional(),
  attenuation: REJECTION,
};

/** The gain of 2 makes up for the half of a real tone that is dropped, or for the zeros that are put in. */
function imageFilter(given: ParamValues<typeof params>, complexRate: Rational): Float64Array {
  const { bandwidth = complexRate.times(FLAT_SHARE), attenuation } = given;
  if (bandwidth.compare(complexRate) < 0) return halfBand(bandwidth.over(complexRate.times(4)), attenuation, 2);
  throw new PhasebankError(`a bandwidth of ${formatHertz(bandwidth)} leaves the filter no room to fall`, {
    parameter: 'bandwidth',
    hint: `It must be less than the complex rate, ${formatRate(complexRate)}.`,
  });
}

export const realToComplex = defineBlock({
  type: 'real_to_complex',
  summary: 'Turn a real signal into a complex one at half the rate, centred on what was fs/4.',
  details: 'A mixer at fs/4 and a half-band filter. A tone keeps its amplitude. N samples give ceil(N/2).',
  params,
  inputs: { in: real },
  outputs: { out: complex },
  plan: (given, { in: input }) => ({
    chain: {
      tune: mixer.with({ frequency: input.rate.over(4) }),
      filter: fir.with({ taps: imageFilter(given, input.rate.over(2)), decimation: 2 }),
    },
  }),
});

export const complexToReal = defineBlock({
  type: 'complex_to_real',
  summary: 'Turn a complex signal into a real one at twice the rate, with its centre at the new fs/4.',
  details: 'A half-band filter, a mixer and the real part. A tone keeps its amplitude.',
  params,
  inputs: { in: complex },
  outputs: { out: real },
  plan: (given, { in: input }) => ({
    chain: {
      filter: fir.with({ taps: imageFilter(given, input.rate), interpolation: 2 }),
      tune: mixer.with({ frequency: input.rate.over(2), direction: 'up' }),
      real: realPart.with(),
    },
  }),
});
