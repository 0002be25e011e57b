// Prototypes that are stated by a bank's channel spacing, in cycles a sample.
import { NotMetError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { requireAffordable } from './effort.js';
import { kaiserAttenuation, kaiserBeta, kaiserLength, kaiserWindow, windowedSinc } from './kaiser.js';
import { DEEPEST_DB } from './lowpass.js';
import { gainAt } from './response.js';
import { sinc, symmetric, withUnitSum } from './shapes.js';
import { shortest } from './shortest.js';
import {
  type Band,
  DEFAULT_ATTENUATION,
  type Designed,
  decibelsOf,
  lowpassBands,
  measure,
  type TapRounding,
} from './specification.js';
import { finished, verified } from './verified.js';

interface Prototype extends TapRounding {
  readonly attenuation?: number;
  readonly length?: number;
}

export interface AnalyserSpecification extends Prototype {
  readonly spacing: number;
  /** The gain half way to the next channel, in dB: a negative number. */
  readonly crossover: number;
}

/** How near the crossover must be to what was asked, as a part of it. */
const CROSSOVER_TOLERANCE = 0.01;
const WINDOW_DEPTHS_DB = [21, 200] as const;

/** The work of one length, and of a search among lengths at a crossover of 3 dB. */
const PASSES = { trial: 4, search: 10 };

/** A crossover near 0 dB needs more taps than the estimate, and a longer search. */
const searchPasses = (crossover: number) => PASSES.search * (1 + Math.max(0, Math.log(-3 / crossover)) / 4);

export const analyserBands = (spacing: number): Band[] => lowpassBands({ passband: spacing / 2, stopband: spacing });

/** Crosses its neighbour at a chosen level, and stops everything from the neighbour's centre on. */
export function designAnalyser(specification: AnalyserSpecification): Designed {
  const { spacing, crossover, length, bits } = specification;
  const attenuation = specification.attenuation ?? (length === undefined ? DEFAULT_ATTENUATION : undefined);
  const trial = (count: number) => {
    const taps = finished(crossing(specification, count), specification);
    const level = decibelsOf(gainAt(taps, spacing / 2));
    const { attenuationDb } = measure(taps, analyserBands(spacing));
    const short = attenuation === undefined ? 0 : attenuation - attenuationDb;
    const crosses = Math.abs(level / crossover - 1) <= CROSSOVER_TOLERANCE;
    return { taps, level, attenuationDb, missing: crosses ? short : Math.max(short, 3) };
  };
  const depth = attenuation ?? DEFAULT_ATTENUATION;
  const estimate = kaiserLength(depth, 0.75 * spacing);
  requireAffordable(length ?? estimate, length === undefined ? searchPasses(crossover) : PASSES.trial);
  const search = { estimate, tapsADecibel: estimate / depth, most: Math.min(LIMITS.taps, 4 * estimate + 64) };
  const found = length !== undefined ? trial(length) : estimate <= LIMITS.taps && shortest(search, trial);
  if (!found) throw pastLimit(estimate);
  if (found.missing <= 0) return { taps: found.taps, method: 'kaiser' };
  const asked = attenuation === undefined ? '' : ` (asked: ${attenuation} dB)`;
  const cure = length === undefined ? 'Ask for less attenuation' : 'Leave the length open to have it found';
  throw new NotMetError(
    `an analyser of ${found.taps.length} taps crosses at ${found.level.toFixed(2)} dB (asked: ${crossover} dB) ` +
      `and reaches ${found.attenuationDb.toFixed(1)} dB attenuation${asked}`,
    { hint: `${cure}${bits === undefined ? '' : ', or try more bits'}.` },
  );
}

/** The deepest window whose skirt fits between the crossover and the next centre, with the cut-off set exactly. */
function crossing({ spacing, crossover }: AnalyserSpecification, length: number): Float64Array {
  const shaped = (window: Float64Array, cutoff: number) =>
    withUnitSum(symmetric(length, (t) => window[(length - 1) / 2 - t] * sinc(2 * cutoff * t)));
  const tooHigh = (taps: Float64Array) => decibelsOf(gainAt(taps, spacing / 2)) > crossover;
  const windowOf = (depth: number) => kaiserWindow(length, kaiserBeta(depth));
  const depth = bisect(...WINDOW_DEPTHS_DB, 10, (tried) => {
    const skirt = (kaiserLength(tried, spacing) - 1) / Math.max(1, length - 1);
    return skirt >= 2 || !tooHigh(shaped(windowOf(tried), spacing * (1 - skirt / 2)));
  });
  const window = windowOf(depth);
  return shaped(
    window,
    bisect(0, spacing, 20, (cutoff) => tooHigh(shaped(window, cutoff))),
  );
}

/** Where `past` turns true. */
function bisect(from: number, to: number, steps: number, past: (x: number) => boolean): number {
  let [low, high] = [from, to];
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (past(middle)) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

export interface ReconstructionSpecification extends Prototype {
  /** M: the filter's rate over the spacing. */
  readonly paths: number;
  readonly side: 'analysis' | 'synthesis';
}

export const RECONSTRUCTION_DB = 110;
/** In spacings. The synthesis side is flat wherever the analysis side passes anything, and stops its images. */
const CUTOFFS = { analysis: 0.5, synthesis: 1 };
const TRANSITION = 0.5;
/** Kaiser's rule falls short by up to this, and the more so the deeper it goes. */
const RULE_MARGIN = 1.07;

export function reconstructionBands({ paths, side }: ReconstructionSpecification): Band[] {
  const [passband, stopband] = [-1, 1].map((sign) => (CUTOFFS[side] + (sign * TRANSITION) / 2) / paths);
  return lowpassBands({ passband, stopband }).filter(({ from }) => from <= 0.5);
}

/**
 * One side of a pair for D = U = M/2. The analysis filters of all channels sum to a pure delay. The channels add in
 * phase only if the pair's delay is a multiple of M, so both sides have K·M + 1 taps. K depends on the attenuation
 * alone, so that banks of different sizes match.
 */
export function designReconstruction(specification: ReconstructionSpecification): Designed {
  const { paths, side, length, bits, scaling } = specification;
  const attenuation = specification.attenuation ?? (length === undefined ? RECONSTRUCTION_DB : undefined);
  const depth = RULE_MARGIN * (attenuation ?? RECONSTRUCTION_DB);
  const needed = 2 * Math.ceil((kaiserLength(depth, TRANSITION) - 1) / 2) * paths + 1;
  const used = length === undefined ? needed : length - ((length - 1) % paths);
  if (used > LIMITS.taps) throw pastLimit(used);
  if (used === 1) {
    throw new NotMetError(`a pair for ${paths} paths needs more than ${paths} taps`, {
      parameter: 'length',
      hint: `Try ${needed}, or leave the length open.`,
    });
  }
  const beta = kaiserBeta(Math.min(DEEPEST_DB, kaiserAttenuation(used, TRANSITION / paths)));
  const taps = new Float64Array(length ?? used);
  taps.set(windowedSinc(used, CUTOFFS[side] / paths, beta));
  const remarks = used < taps.length ? [`the pair's delay must be a multiple of M, so zeros follow ${used} taps`] : [];
  const wanted = { bands: reconstructionBands(specification), attenuation, bits, scaling, length: taps.length };
  return verified(wanted, () => ({ taps, method: 'kaiser', remarks }), needed);
}

function pastLimit(length: number): NotMetError {
  return new NotMetError(`the filter needs about ${length} taps, and the limit is ${LIMITS.taps}`, {
    hint: 'Try a wider spacing, or ask for less attenuation.',
  });
}
