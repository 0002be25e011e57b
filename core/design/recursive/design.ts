import { NotMetError } from '../../errors.js';
import { type AllpassPath, isStable } from './allpass.js';
import { FITS, type Fit } from './fits.js';
import { BankResponse, delayAt, highest } from './response.js';

export interface RecursiveSpecification {
  readonly paths: number;
  /** The pass band's edge as a share of the channel spacing, below 0.5. */
  readonly passband: number;
  /** The least allowed in dB, within `passband` of every other channel's centre. */
  readonly attenuation: number;
  readonly phase: keyof typeof FITS;
}

interface Candidate {
  readonly paths: readonly AllpassPath[];
  readonly attenuationDb: number;
}

export interface RecursiveDesign extends Candidate {
  /** Peak to peak, over the pass band. */
  readonly rippleDb: number;
  /** The highest gain between the stop bands. Two paths have one stop band, so no gaps. */
  readonly gapDb?: number;
  /** In input samples: that of the pure delay if there is one, and otherwise the group delay at 0 Hz. */
  readonly delay: number;
  /** From the least group delay in the pass band to the most, in input samples. */
  readonly delaySpread: number;
}

/** Samples are float32, whose rounding would hide a deeper stop band. */
const DEEPEST_DB = 140;

/** Stable all-pass paths with float32 coefficients, whose order grows until they meet the specification when measured. */
export function designRecursive(specification: RecursiveSpecification): RecursiveDesign {
  const fit = FITS[specification.phase];
  const goal = Math.min(specification.attenuation, DEEPEST_DB);
  let best: Candidate = { paths: [], attenuationDb: 0 };
  for (let order = 1, bestOrder = 0; ; ) {
    const candidate = withOrder(fit, order, { ...specification, attenuation: goal });
    if (candidate.attenuationDb >= specification.attenuation) return described(candidate, specification);
    const gain = (candidate.attenuationDb - best.attenuationDb) / (order - bestOrder);
    if (gain > 0) [best, bestOrder] = [candidate, order];
    if (best.attenuationDb >= goal || order === fit.mostOrder || order > bestOrder + 2) {
      throw notMet(specification, best);
    }
    // Each order adds about the same dB. Going only part of the way avoids passing the lowest that will do.
    const more = gain > 0 ? Math.floor((0.7 * (goal - best.attenuationDb)) / gain) : 1;
    order = Math.min(order + Math.max(1, Math.min(more, order)), fit.mostOrder);
  }
}

const MOST_STEPS = 60;
/** The iteration ends after this many steps that each gain less than `SMALL_GAIN`. */
const IDLE_STEPS = 5;
const SMALL_GAIN = 0.99;

/** Lawson's iteration: least squares, with more weight each time where the aliases are strongest. */
function withOrder(fit: Fit, order: number, { paths: size, passband }: RecursiveSpecification): Candidate {
  const response = new BankResponse(size);
  const angles = gridOf(fit, passband, 5 * order + 8);
  let weights = angles.map(() => 1);
  let paths = fit.start(size, order, 2 * Math.PI * passband);
  let best = { paths, level: Infinity };
  for (let step = 0, idle = 0, last = Infinity; step < MOST_STEPS && idle < IDLE_STEPS; step++) {
    paths = fit.improve(paths, angles, weights);
    const aliases = angles.map((theta) => response.alias(paths, theta));
    const level = Math.max(...aliases);
    if (!(level > 0)) break;
    // Until the fit has settled, its errors say nothing of where weight is needed.
    const settled = Math.abs(Math.log(level / last)) < 0.5;
    if (settled) weights = weights.map((weight, g) => weight * Math.sqrt(aliases[g] / level));
    const heaviest = Math.max(...weights);
    weights = weights.map((weight) => Math.max(weight / heaviest, 1e-3));
    idle = level < SMALL_GAIN * best.level ? 0 : idle + Number(settled);
    if (level < best.level && paths.flat().every(isStable)) best = { paths, level };
    last = level;
  }
  const rounded = best.paths.map((path) => path.map((section) => section.map(Math.fround)));
  if (!rounded.flat().every(isStable)) return { paths: rounded, attenuationDb: 0 };
  const level = highest((theta) => response.alias(rounded, theta), gridOf(fit, passband, 2 * angles.length));
  return { paths: rounded, attenuationDb: -decibels(level) };
}

/** Angles from just above 0, where the aliases always cancel, to the pass band's edge. */
function gridOf(fit: Fit, passband: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, g) => fit.angle((g + 1) / count, 2 * Math.PI * passband));
}

const decibels = (level: number) => 20 * Math.log10(level);

function described(candidate: Candidate, { paths: size, passband, phase }: RecursiveSpecification): RecursiveDesign {
  const { paths } = candidate;
  const order = paths[0].flat().length;
  const response = new BankResponse(size);
  const pass = gridOf(FITS[phase], passband, 10 * order + 16);
  const gap = Float64Array.from({ length: 65 }, (_, g) => 2 * Math.PI * (passband + ((0.5 - passband) * g) / 64));
  const delays = [0, ...pass].map((theta) => delayAt(paths, theta));
  // The last level belongs to the transition band.
  const inGaps = (theta: number) => Math.max(...response.levels(paths, theta).subarray(1, -1));
  return {
    ...candidate,
    rippleDb: -decibels(Math.min(...pass.map((theta) => response.levels(paths, theta)[0]))),
    gapDb: size > 2 ? decibels(highest(inGaps, gap)) : undefined,
    delay: phase === 'linear' ? size * order : delays[0],
    delaySpread: Math.max(...delays) - Math.min(...delays),
  };
}

function notMet({ paths, attenuation, phase }: RecursiveSpecification, best: Candidate): NotMetError {
  const advice = `Try a narrower pass band${phase === 'linear' ? ', phase: nonlinear' : ''} or less attenuation.`;
  return new NotMetError(
    `${paths} all-pass paths reach ${best.attenuationDb.toFixed(1)} dB attenuation (asked: ${attenuation} dB)`,
    {
      hint:
        attenuation > DEEPEST_DB ? `Ask for less. Samples are float32, which holds about ${DEEPEST_DB} dB.` : advice,
      parameter: 'attenuation',
    },
  );
}
