import { DESIGNS, type Design, noteOn } from '../blocks/filters/designs.js';
import { gainAt } from '../core/design/response.js';
import {
  decibelsOf,
  enforcedLimits,
  measure,
  peaksBetweenBands,
  type TapRounding,
} from '../core/design/specification.js';
import { tapWords } from '../core/dsp/fixed/words.js';
import { choice, rate } from '../core/values/kinds.js';
import { type GivenParams, readParams } from '../core/values/param.js';
import { Scope } from '../core/values/scope.js';
import { formatDecibels } from '../core/values/words.js';

type DesignName = keyof typeof DESIGNS;

export const DESIGN_RATE = { sampleRate: rate('The rate that the filter runs at, such as 12.288M.') };
const METHOD = { design: choice('How to design the filter.', Object.keys(DESIGNS) as DesignName[]).default('auto') };

/** `design` names the method, `auto` by default. The other keys are that method's, as under `taps:` in a flowgraph. */
export type DesignOptions = {
  [Name in DesignName]: (Name extends 'auto' ? { readonly design?: Name } : { readonly design: Name }) &
    GivenParams<typeof DESIGN_RATE> &
    ((typeof DESIGNS)[Name] extends Design<infer P> ? GivenParams<P> : never);
}[DesignName];

/** The figures are measured on the taps. */
export interface FilterDesign {
  readonly design: DesignName;
  /** The method that made the taps, which `auto` chooses. */
  readonly method: string;
  /** What was done, in words. */
  readonly note: string;
  readonly length: number;
  /** Peak to peak, in the pass band. */
  readonly rippleDb: number;
  /** The least in the stop band. */
  readonly attenuationDb: number;
  readonly stopbandPowerDb: number;
  /** The highest gain between the bands. */
  readonly transitionPeakDb: number;
  /** The gain where neighbouring channels cross, for a design that sets it. */
  readonly crossoverDb?: number;
  readonly warnings: readonly string[];
  /** With `bits`: that word length, and the largest s at which round(tap·2^s) fits in it. */
  readonly bits?: number;
  readonly shift?: number;
  /** With `bits` and the scaling `binary`: each tap is exactly its word over 2^shift. */
  readonly words?: number[];
  /** With a gain of 1. */
  readonly taps: number[];
}

/** Designs a filter and measures it. A specification that cannot be met throws a `NotMetError`. */
export function designFilter(options: DesignOptions): FilterDesign {
  return designWithMask(options).result;
}

/** @internal Gives what a plot of the response needs, too. */
export function designWithMask(options: DesignOptions) {
  const { design: name } = readParams(METHOD, { design: options?.design }, Scope.CODE);
  const method: Design = DESIGNS[name];
  const { design, sampleRate, ...given } = readParams(
    { ...METHOD, ...DESIGN_RATE, ...method.params },
    options,
    Scope.CODE,
  );
  const filter = method.design(given, sampleRate);
  const measured = measure(filter.taps, filter.bands);
  const { rippleDb, attenuationDb, stopbandPowerDb, transitionPeakDb } = { ...measured, ...filter.reached };
  const result: FilterDesign = {
    design,
    method: filter.method,
    note: noteOn(filter),
    length: filter.taps.length,
    rippleDb,
    attenuationDb,
    stopbandPowerDb,
    transitionPeakDb,
    crossoverDb: filter.crossover === undefined ? undefined : decibelsOf(gainAt(filter.taps, filter.crossover)),
    warnings: peaksBetweenBands(measured)
      ? [`the gain peaks at +${formatDecibels(transitionPeakDb)} between the bands`]
      : [],
    ...wordsOf(filter.taps, given as TapRounding),
    taps: Array.from(filter.taps),
  };
  return { result, filter: { ...filter, ...(filter.mask ?? enforcedLimits(given)), rate: sampleRate.toNumber() } };
}

function wordsOf(taps: Float64Array, { bits, scaling }: TapRounding) {
  if (bits === undefined) return undefined;
  const { words, shift } = tapWords(taps, bits);
  return { bits, shift, ...(scaling === 'binary' && { words: Array.from(words) }) };
}
