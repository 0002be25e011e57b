// The ways in which `taps:` can design a filter.
import { DEFAULT_ATTENUATION, DEFAULT_RIPPLE, designKaiser } from '../../core/dsp/design/lowpass.js';
import { rootRaisedCosine } from '../../core/dsp/design/rrc.js';
import { withUnitSum } from '../../core/dsp/design/shapes.js';
import { PhasebankError } from '../../core/errors.js';
import type { Filter } from '../../core/graph/declaration.js';
import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import { count, decibels, hertz, number, rate } from '../../core/values/kinds.js';
import type { Params, ParamValues } from '../../core/values/param.js';
import { formatCount, formatHertz, formatRate } from '../../core/values/words.js';

export interface Design<P extends Params = Params> {
  readonly params: P;
  /** Taps that sum to 1, for a filter that runs at `rate`. */
  design(params: ParamValues<P>, rate: Rational): Pick<Filter, 'taps' | 'mask'>;
}

const defineDesign = <P extends Params>(design: Design<P>) => design;

const length = count('The number of taps.', { max: LIMITS.taps }).optional();

const kaiser = defineDesign({
  params: {
    passband: hertz('The edge of the pass band, from the centre.', { above: 0 }),
    stopband: hertz('The edge of the stop band, from the centre.', { above: 0 }),
    ripple: decibels('The most in the pass band, peak to peak. With no length, 0.1 dB.', { above: 0 }).optional(),
    attenuation: decibels('The least in the stop band. With no length, 60 dB.', { above: 0 }).optional(),
    length,
  },
  design({ passband, stopband, ...limits }, rate) {
    requireEdgesInOrder(passband, stopband, rate);
    const edges = { passband: passband.over(rate).toNumber(), stopband: stopband.over(rate).toNumber() };
    const open = limits.length === undefined;
    const { ripple = open ? DEFAULT_RIPPLE : undefined, attenuation = open ? DEFAULT_ATTENUATION : undefined } = limits;
    return {
      taps: designKaiser({ ...edges, ...limits }),
      mask: { passband: passband.toNumber(), stopband: stopband.toNumber(), ripple, attenuation },
    };
  },
});

const RRC_SYMBOLS = 16;

const rrc = defineDesign({
  params: {
    symbolRate: rate('Symbols a second.'),
    rolloff: number('The excess bandwidth, from 0 to 1.', { min: 0, max: 1 }),
    length,
  },
  design({ symbolRate, rolloff, length }, rate) {
    const samplesPerSymbol = rate.over(symbolRate).toNumber();
    if (samplesPerSymbol < 1) {
      throw new PhasebankError(`the symbol rate is above the filter's own rate of ${formatRate(rate)}`, {
        parameter: 'symbolRate',
      });
    }
    const taps = length ?? 2 * Math.ceil((RRC_SYMBOLS * samplesPerSymbol) / 2) + 1;
    if (taps > LIMITS.taps) {
      throw new PhasebankError(`${RRC_SYMBOLS} symbols are past the limit of ${formatCount(LIMITS.taps)} taps`);
    }
    return { taps: withUnitSum(rootRaisedCosine(taps, samplesPerSymbol, rolloff)) };
  },
});

export const DESIGNS = { kaiser, rrc };

function requireEdgesInOrder(passband: Rational, stopband: Rational, rate: Rational): void {
  const half = rate.over(2);
  for (const [parameter, edge] of Object.entries({ passband, stopband })) {
    if (edge.compare(half) <= 0) continue;
    throw new PhasebankError(`the ${parameter} edge, ${formatHertz(edge)}, is above half the sample rate`, {
      parameter,
      hint: `The filter runs at ${formatRate(rate)}, so its edges lie between 0 and ${formatHertz(half)}.`,
    });
  }
  if (stopband.compare(passband) > 0) return;
  const message = `the stopband edge, ${formatHertz(stopband)}, is not above the passband edge, ${formatHertz(passband)}`;
  throw new PhasebankError(message, { parameter: 'stopband', hint: 'A filter needs room to fall between the two.' });
}
