// The three ways to meet a specification. Each gives taps that were measured against it, or throws a NotMetError.
import { NotMetError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { requireAffordable } from './effort.js';
import { withRefittedEnds } from './end-taps.js';
import { interpolatedRemez, interpolationFactor } from './interpolated.js';
import { kaiserAttenuation, kaiserBeta, kaiserLength, kaiserWindow } from './kaiser.js';
import { DEEPEST_DB, depthOf, designKaiser, type LowpassSpecification } from './lowpass.js';
import { DB_AN_OCTAVE, remez, remezLength } from './remez.js';
import { sinc, symmetric } from './shapes.js';
import { shortest } from './shortest.js';
import {
  type Designed,
  enforcedLimits,
  lowpassBands,
  lowpassEdges,
  measure,
  narrowestTransition,
  needsOddLength,
  referenceOf,
  type Specification,
  shortfall,
} from './specification.js';
import { finished, verified } from './verified.js';

/** The exchange takes time as the square of the length: a fraction of a second at the first, seconds at the second. */
const QUICK_REMEZ = 2048;
const LONGEST_REMEZ = 8192;
/** The lengths that a search for the shortest window usually tries. */
const WINDOW_TRIES = 4;

export function byKaiser(specification: Specification): Designed {
  const { bands, bits, falloff = 0 } = specification;
  if (falloff > DB_AN_OCTAVE) {
    throw new NotMetError(`a Kaiser window's side lobes fall 6 dB an octave, not ${falloff}`, {
      parameter: 'falloff',
      hint: 'Try design: remez.',
    });
  }
  // The low-pass design measures itself.
  if (bits === undefined && lowpassEdges(bands)) return windowed(specification);
  return verified(specification, windowed, windowLength(specification));
}

export function byRemez(specification: Specification): Designed {
  const needed = remezLength(specification);
  const length = specification.length ?? needed;
  // An open length takes several designs.
  const longest = specification.length === undefined ? LONGEST_REMEZ / 2 : LONGEST_REMEZ;
  const design = (aim: Specification) => {
    if (length > longest) return remarking(quickest(aim), `the plain exchange stops at ${longest} taps`);
    const result = remez(aim);
    if (result) return aim.endTaps ? withRefittedEnds(result, aim.bands, aim.endTaps) : result;
    throw new NotMetError(
      `the Remez exchange does not converge on about ${length} taps: float64 cannot level the error`,
      {
        hint: 'Ask for less attenuation or falloff, or try design: auto, which then uses a window.',
      },
    );
  };
  return verified(specification, design, needed);
}

/** The shortest filter that can be found quickly. */
export function byAnyMethod(specification: Specification): Designed {
  const needed = remezLength(specification);
  try {
    return verified(specification, quickest, needed);
  } catch (error) {
    // A window reaches depths at which the exchange fails.
    try {
      return remarking(byKaiser(specification), 'no equiripple design met the limits');
    } catch (second) {
      throw second instanceof NotMetError ? error : second;
    }
  }
}

/** A low-pass that meets its limits when measured. Edges are in cycles a sample, and the taps sum to 1. */
export function designAuto({ passband, stopband, ...limits }: LowpassSpecification): Designed {
  return byAnyMethod({ bands: lowpassBands({ passband, stopband }), ...limits });
}

/** About how many taps `designAuto` gives, at no cost. */
export function estimateLength({ passband, stopband, ...limits }: Omit<LowpassSpecification, 'length'>): number {
  const specification = { bands: lowpassBands({ passband, stopband }), ...limits };
  const length = remezLength(specification);
  const quick = length / interpolationFactor(specification, length) <= QUICK_REMEZ;
  return quick ? length : windowLength(specification);
}

function quickest(specification: Specification): Designed {
  const { bands, falloff = 0 } = specification;
  const needed = remezLength(specification);
  const length = specification.length ?? needed;
  const factor = interpolationFactor(specification, length);
  // Falling side lobes are beyond a window, so they are worth a wait.
  const quick = length / factor <= (falloff > DB_AN_OCTAVE ? LONGEST_REMEZ : QUICK_REMEZ) && length <= LIMITS.taps;
  if (quick) {
    const allowed = length > needed ? Math.min(DEEPEST_DB, kaiserAttenuation(length, narrowestTransition(bands))) : 0;
    const result = factor > 1 ? interpolatedRemez(specification, factor, allowed + 15) : remez(specification);
    if (result && result.taps.length <= LIMITS.taps) return result;
  }
  const reason = quick ? 'the Remez exchange did not converge' : 'the Remez exchange would be slow at this length';
  return remarking(byKaiser({ ...specification, bits: undefined }), reason);
}

const remarking = (design: Designed, remark: string): Designed => ({
  ...design,
  remarks: [remark, ...(design.remarks ?? [])],
});

function windowLength(specification: Specification): number {
  const limits = enforcedLimits({ ...specification, length: undefined });
  return kaiserLength(depthOf(limits), narrowestTransition(specification.bands));
}

function windowed(specification: Specification): Designed {
  const { bands, length } = specification;
  const limits = enforcedLimits(specification);
  const edges = lowpassEdges(bands);
  if (edges) return { taps: designKaiser({ ...edges, ...limits, length }), method: 'kaiser' };
  if (length !== undefined) return { taps: windowedBands(specification, length), method: 'kaiser' };

  const estimate = windowLength(specification);
  requireAffordable(estimate, WINDOW_TRIES);
  const most = Math.min(LIMITS.taps, 2 * estimate + 64);
  const search = { estimate, most, tapsADecibel: estimate / depthOf(limits), oddOnly: needsOddLength(bands) };
  const trial = (count: number) => {
    const taps = windowedBands(specification, count);
    return { taps, missing: shortfall(limits, measure(taps, bands)) };
  };
  const found = estimate <= LIMITS.taps && shortest(search, trial);
  if (found) return { taps: found.taps, method: 'kaiser' };
  throw new NotMetError(`the filter needs about ${estimate} taps, and the limit is ${LIMITS.taps}`, {
    hint: 'Move the pass and stop edges apart, or ask for less attenuation.',
  });
}

/** Each pass band is the difference of two ideal low-passes, cut in the middle of its transitions. */
function windowedBands({ bands }: Specification, length: number): Float64Array {
  const below = (cutoff: number, t: number) => 2 * cutoff * sinc(2 * cutoff * t);
  const cuts = [0, ...bands.slice(1).map(({ from }, i) => (bands[i].to + from) / 2), 0.5];
  const ideal = symmetric(length, (t) =>
    bands.reduce((sum, { pass }, i) => (pass ? sum + below(cuts[i + 1], t) - below(cuts[i], t) : sum), 0),
  );
  const beta = kaiserBeta(Math.min(DEEPEST_DB, kaiserAttenuation(length, narrowestTransition(bands))));
  const taps = kaiserWindow(length, beta).map((weight, n) => weight * ideal[n]);
  return finished(taps, undefined, referenceOf(bands));
}
