// What the recursive blocks share: their parameters, and the filter that those describe.

import type { Filter } from '../../core/block/declaration.js';
import { coefficientCount, impulseResponse } from '../../core/design/recursive/allpass.js';
import {
  designRecursive,
  type RecursiveDesign,
  type RecursiveSpecification,
} from '../../core/design/recursive/design.js';
import { NotMetError, PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import type { Shape } from '../../core/stream/samples.js';
import { choice, count, decibels, hertz } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatCount, formatHertz, plural } from '../../core/values/words.js';
import { requireWithinHalf } from '../filters/band-edges.js';

/** The design's time grows with the paths, and past this it takes more than seconds. */
const MOST_PATHS = 1024;

export const PROTOTYPE = {
  paths: count('M: the all-pass paths. The filter is one channel wide, 1/M of the high rate.', {
    min: 2,
    max: MOST_PATHS,
  }),
  passband: hertz('The edge of the pass band, from the centre: less than half the channel spacing.', { above: 0 }),
  stopband: hertz('The edge of the first stop band. Left out, the spacing less `passband`.', { above: 0 }).optional(),
  attenuation: decibels('The least in the stop bands.', { above: 0 }).default(60),
  phase: choice('`nonlinear` costs least; `linear` has a nearly constant delay.', ['nonlinear', 'linear']).default(
    'nonlinear',
  ),
};

export const DECIMATION = count('D: input samples for each output sample. It must divide M. Left out, M.', {
  max: MOST_PATHS,
}).optional();

export function requireDivisor(decimation: number, paths: number, parameter: string): void {
  if (paths % decimation === 0) return;
  throw new PhasebankError(`the decimation, ${decimation}, does not divide the ${paths} paths`, {
    parameter,
    hint: 'A recursive path needs all of its earlier outputs. Try a divisor, or FIR paths, which take any decimation.',
  });
}

interface Schedule {
  /** The high rate. */
  readonly rate: Rational;
  readonly decimation: number;
  readonly offset: number;
}

/** The designed paths, and what a plan says of them when they run on every channel of `shape`. */
export function planPrototype(params: ParamValues<typeof PROTOTYPE>, schedule: Schedule, { channels, width }: Shape) {
  const { paths, attenuation, phase } = params;
  const spacing = schedule.rate.over(paths);
  const edge = passbandEdge(params, spacing);
  const { design, taps } = designed({ paths, passband: edge.over(spacing).toNumber(), attenuation, phase });
  const orders = design.paths.reduce((sum, path) => sum + path.flat().length, 0);
  const held = channels * (orders + paths) * (paths / schedule.decimation);
  if (held > LIMITS.heldSamples) {
    throw new PhasebankError(`its paths hold more than the limit of ${formatCount(LIMITS.heldSamples)} samples`, {
      hint: 'Try more decimation, or fewer channels.',
    });
  }
  // A mask has one stop band, which is true of two paths only.
  const mask = { passband: edge.toNumber(), stopband: spacing.minus(edge).toNumber(), attenuation };
  const filter: Filter = { ...schedule, taps, paths, ...(paths === 2 && { mask }) };
  return {
    paths: design.paths,
    /** At the high rate, to a thousandth of a sample. */
    delay: Rational.of(Math.round(1000 * design.delay), 1000),
    /** For each frame: one for each coefficient, and one a path for the gain of 1/M. */
    operations: channels * width * (coefficientCount(design.paths) + paths),
    state: held * width,
    note: describe(design, edge),
    filter,
  };
}

/** The response mirrors itself about half the spacing, so the edge that is nearer to that decides both. */
function passbandEdge({ passband, stopband, paths }: ParamValues<typeof PROTOTYPE>, spacing: Rational): Rational {
  requireWithinHalf('passband', 'passband edge', passband, spacing.times(paths));
  if (stopband) requireWithinHalf('stopband', 'stopband edge', stopband, spacing.times(paths));
  if (stopband && stopband.compare(passband) <= 0) {
    throw new PhasebankError(
      `the stopband edge, ${formatHertz(stopband)}, is not above the passband edge, ${formatHertz(passband)}`,
      { parameter: 'stopband', hint: 'A filter needs room to fall between the two.' },
    );
  }
  const stopDecides = stopband !== undefined && spacing.minus(stopband).compare(passband) > 0;
  const edge = stopDecides ? spacing.minus(stopband) : passband;
  if (edge.times(2).compare(spacing) < 0) return edge;
  const [parameter, given, side] = stopDecides ? ['stopband', stopband, 'above'] : ['passband', passband, 'below'];
  throw new NotMetError(
    `the ${parameter} edge, ${formatHertz(given)}, is not ${side} half the channel spacing, ${formatHertz(spacing.over(2))}`,
    { parameter, hint: 'All-pass paths are 3 to 4 dB down there. Move the edge, change the paths, or use FIR paths.' },
  );
}

/** A graph may be planned several times, and several blocks may share a design. */
const recent = new Map<string, { design: RecursiveDesign; taps: Float64Array }>();
const REMEMBERED = 8;

function designed(specification: RecursiveSpecification) {
  const key = JSON.stringify(specification);
  const known = recent.get(key);
  if (known) return known;
  const design = designRecursive(specification);
  const made = { design, taps: impulseResponse(design.paths, LIMITS.taps) };
  if (recent.size === REMEMBERED) recent.clear();
  recent.set(key, made);
  return made;
}

function describe(design: RecursiveDesign, edge: Rational): string {
  const { paths, attenuationDb, rippleDb, gapDb, delay, delaySpread } = design;
  const gaps = gapDb === undefined ? '' : `, but ${(-gapDb).toFixed(1)} dB between them`;
  return (
    `${plural(coefficientCount(paths), 'coefficient')} in ${paths.length} all-pass paths: ` +
    `${attenuationDb.toFixed(1)} dB within ${formatHertz(edge)} of the other channels' centres${gaps}; ` +
    `ripple ${rippleDb.toPrecision(1)} dB; a delay of ${delay.toFixed(1)} samples, varying by ${delaySpread.toFixed(1)}`
  );
}
