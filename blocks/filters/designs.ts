// The ways in which `taps:` and `phasebank design` can design a filter.

import type { Filter } from '../../core/block/declaration.js';
import { designCompensator } from '../../core/design/compensator.js';
import { designHalfBand } from '../../core/design/half-band.js';
import { byAnyMethod, byKaiser, byRemez } from '../../core/design/methods.js';
import {
  analyserBands,
  designAnalyser,
  designReconstruction,
  RECONSTRUCTION_DB,
  reconstructionBands,
} from '../../core/design/prototypes.js';
import { rootRaisedCosine } from '../../core/design/rrc.js';
import {
  type Band,
  type Designed,
  enforcedLimits,
  type Limits,
  lowpassBands,
  lowpassEdges,
  needsOddLength,
  type Reached,
  type Specification,
} from '../../core/design/specification.js';
import { finished } from '../../core/design/verified.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import { choice, count, decibels, hertz, number, rate } from '../../core/values/kinds.js';
import type { Params, ParamValues } from '../../core/values/param.js';
import { formatCount, formatHertz, formatRate, plural } from '../../core/values/words.js';
import { bandsFrom, requireWithinHalf } from './band-edges.js';
import { TAP_ROUNDING } from './tap-rounding.js';
import { gaussian, windowed } from './windowed-designs.js';

export interface DesignedFilter extends Designed, Pick<Filter, 'mask'> {
  /** What it is measured over, in cycles per sample. */
  readonly bands: readonly Band[];
  /** Where it is meant to cross its neighbour's response, in cycles per sample. */
  readonly crossover?: number;
  /** What it reaches together with the filter that it makes up for. */
  readonly reached?: Reached;
}

export interface Design<P extends Params = Params> {
  readonly summary: string;
  readonly params: P;
  /** Taps with a gain of 1, for a filter that runs at `rate`. */
  design(params: ParamValues<P>, rate: Rational): DesignedFilter;
}

export function noteOn({ taps, method, remarks = [] }: Designed): string {
  return [`${plural(taps.length, 'tap')} by ${method}`, ...remarks].join('; ');
}

const defineDesign = <P extends Params>(design: Design<P>) => design;

const MOST_EDGES = 64;

const SIZE = {
  length: count('The number of taps.', { max: LIMITS.taps }).optional(),
  ...TAP_ROUNDING,
};

const QUALITY = {
  ripple: decibels('The most in the pass band, peak to peak. With no length, 0.1 dB.', { above: 0 }).optional(),
  attenuation: decibels('The least in the stop band. With no length, 60 dB.', { above: 0 }).optional(),
  falloff: decibels('How fast the side lobes fall, in dB an octave.', { min: 0, max: 24 }).optional(),
  ...SIZE,
};

const spacing = hertz("From one channel's centre to the next.", { above: 0 });

function withMask(designed: Designed, bands: readonly Band[], limits: Limits, rate: Rational): DesignedFilter {
  const edges = lowpassEdges(bands);
  // Fifteen digits undo the rounding of the division by the rate.
  const inHertz = (cycles: number) => Number((cycles * rate.toNumber()).toPrecision(15));
  const mask = edges && { passband: inHertz(edges.passband), stopband: inHertz(edges.stopband), ...limits };
  return { ...designed, bands, mask };
}

function byEdges(summary: string, method: (specification: Specification) => Designed) {
  return defineDesign({
    summary,
    params: {
      passband: hertz('The edge of the pass band, from the centre; or both edges of each.', { min: 0 }).list(
        MOST_EDGES,
      ),
      stopband: hertz('The edge of the stop band; or one beside each pass edge.', { min: 0 }).list(MOST_EDGES),
      ...QUALITY,
    },
    design({ passband, stopband, ...quality }, rate) {
      const bands = bandsFrom(passband, stopband, rate);
      if (needsOddLength(bands) && quality.length !== undefined && quality.length % 2 === 0) {
        throw new PhasebankError(`${quality.length} taps, an even number, cannot pass half the sample rate`, {
          parameter: 'length',
          hint: `Try ${quality.length + 1}.`,
        });
      }
      return withMask(method({ bands, ...quality }), bands, enforcedLimits(quality), rate);
    },
  });
}

const analyser = defineDesign({
  summary: "A spectrum analyser's prototype: channels overlap, and cross at a chosen level.",
  params: {
    spacing,
    crossover: decibels('The gain half way to the next channel.', { min: -20, max: 20 }).default(-3),
    attenuation: decibels("The least from the next channel's centre on. With no length, 60 dB.", {
      above: 0,
    }).optional(),
    ...SIZE,
  },
  design({ spacing, crossover, ...quality }, rate) {
    requireWithinHalf('spacing', 'spacing', spacing, rate);
    if (crossover === 0) {
      throw new PhasebankError('channels cannot cross at 0 dB', { parameter: 'crossover', hint: 'Try -0.1 dB.' });
    }
    const cycles = spacing.over(rate).toNumber();
    const designed = designAnalyser({ spacing: cycles, crossover: -Math.abs(crossover), ...quality });
    const { attenuation } = enforcedLimits(quality);
    return { ...withMask(designed, analyserBands(cycles), { attenuation }, rate), crossover: cycles / 2 };
  },
});

const separator = defineDesign({
  summary: "A channel separator's prototype: flat over one signal, and stopping its neighbours.",
  params: { spacing, bandwidth: hertz("The two-sided width of each channel's signal.", { above: 0 }), ...QUALITY },
  design({ spacing, bandwidth, ...quality }, rate) {
    if (bandwidth.compare(spacing) >= 0) {
      const message = `the bandwidth, ${formatHertz(bandwidth)}, is not below the spacing, ${formatHertz(spacing)}`;
      throw new PhasebankError(message, {
        parameter: 'bandwidth',
        hint: 'A filter needs room to fall between signals.',
      });
    }
    const [passband, stopband] = [bandwidth.over(2), spacing.minus(bandwidth.over(2))];
    requireWithinHalf('spacing', "edge of the next channel's signal", stopband, rate);
    const bands = bandsFrom([passband], [stopband], rate);
    return withMask(byAnyMethod({ bands, ...quality }), bands, enforcedLimits(quality), rate);
  },
});

const reconstruction = defineDesign({
  summary: 'One of a pair with which a channelizer at D = M/2 and a synthesizer at U = M/2 return their input.',
  params: {
    spacing,
    side: choice('analysis for the channelizer, synthesis for the synthesizer.', ['analysis', 'synthesis']),
    attenuation: decibels(
      `The least in the stop band; the same on both sides. With no length, ${RECONSTRUCTION_DB} dB.`,
      {
        above: 0,
      },
    ).optional(),
    ...SIZE,
  },
  design({ spacing, ...rest }, rate) {
    requireWithinHalf('spacing', 'spacing', spacing, rate);
    const paths = rate.over(spacing);
    if (!paths.isInteger) {
      throw new PhasebankError(`the spacing, ${formatHertz(spacing)}, does not divide ${formatRate(rate)}`, {
        parameter: 'spacing',
        hint: "It must be the filter's rate over the number of paths.",
      });
    }
    const specification = { paths: paths.toNumber(), ...rest };
    const attenuation = rest.attenuation ?? (rest.length === undefined ? RECONSTRUCTION_DB : undefined);
    return withMask(designReconstruction(specification), reconstructionBands(specification), { attenuation }, rate);
  },
});

const halfBand = defineDesign({
  summary: 'A low-pass for halving or doubling the rate, in which every second tap is zero.',
  params: {
    passband: hertz('The edge of the pass band. The stop band starts as far below half the rate.', { above: 0 }),
    ripple: QUALITY.ripple,
    attenuation: QUALITY.attenuation,
    ...SIZE,
  },
  design({ passband, ...quality }, rate) {
    if (passband.times(4).compare(rate) >= 0) {
      const message = `the passband edge, ${formatHertz(passband)}, is not below a quarter of ${formatRate(rate)}`;
      throw new PhasebankError(message, { parameter: 'passband', hint: 'A half-band filter is 6 dB down there.' });
    }
    const bands = bandsFrom([passband], [rate.over(2).minus(passband)], rate);
    return withMask(designHalfBand({ bands, ...quality }), bands, enforcedLimits(quality), rate);
  },
});

const cicCompensator = defineDesign({
  summary: "A low-pass at a CIC filter's low rate, which makes the pass band of the two together flat.",
  params: {
    passband: hertz('The edge of the pass band, from the centre.', { above: 0 }),
    stopband: hertz('The edge of the stop band.', { above: 0 }),
    stages: count("N: the CIC's stages.", { max: 16 }),
    rateChange: count("R: the CIC's decimation or interpolation.", { min: 2, max: LIMITS.rateChange }),
    differentialDelay: count("M: the delay of the CIC's combs.", { max: LIMITS.rateChange }).default(1),
    ...QUALITY,
  },
  design({ passband, stopband, stages, rateChange, differentialDelay, ...quality }, rate) {
    const bands = bandsFrom([passband], [stopband], rate);
    if (!bands[0].pass || passband.times(differentialDelay).compare(rate) >= 0) {
      throw new PhasebankError("the pass band must end below the stop band, and below the CIC's first zero", {
        parameter: 'passband',
      });
    }
    const designed = designCompensator({ bands, ...quality }, { stages, rateChange, differentialDelay });
    return withMask(designed, bands, { attenuation: enforcedLimits(quality).attenuation }, rate);
  },
});

const RRC_SYMBOLS = 16;

const rrc = defineDesign({
  summary: 'A root-raised-cosine pulse.',
  params: {
    symbolRate: rate('Symbols per second.'),
    rolloff: number('The excess bandwidth, from 0 to 1.', { min: 0, max: 1 }),
    ...SIZE,
  },
  design({ symbolRate, rolloff, length, ...rounding }, rate) {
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
    const [passband, stopband] = [1 - rolloff, 1 + rolloff].map((width) => width / (2 * samplesPerSymbol));
    return {
      taps: finished(rootRaisedCosine(taps, samplesPerSymbol, rolloff), rounding),
      method: 'rrc',
      bands: lowpassBands({ passband, stopband }).filter(({ from }) => from <= 0.5),
    };
  },
});

const remez = byEdges('An equiripple filter, or one whose side lobes fall away.', byRemez);
const REMEZ_PARAMS = {
  ...remez.params,
  endTaps: count('Refit this many taps at each end, such as 8, so that the side lobes fall.', {
    min: 0,
    max: 64,
  }).optional(),
};

export const DESIGNS = {
  auto: byEdges('The shortest filter that can be found quickly, by whichever method suits.', byAnyMethod),
  remez: { ...remez, params: REMEZ_PARAMS } as Design<typeof REMEZ_PARAMS>,
  kaiser: byEdges('A sinc under a Kaiser window.', byKaiser),
  analyser,
  separator,
  reconstruction,
  half_band: halfBand,
  cic_compensator: cicCompensator,
  rrc,
  windowed,
  gaussian,
};
