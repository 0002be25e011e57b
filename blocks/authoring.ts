// What users declare blocks of their own with.
import { anyType, bits, complex, complexOrReal, many, packets, real, sameAsInput } from '../core/block/ports.js';
import * as kinds from '../core/values/kinds.js';
import { taps } from './filters/taps.js';

export { type Block, defineUserBlock as defineBlock } from '../core/block/block.js';
export { type Channelwise, channelwise, pointwise, type SimplePlan } from '../core/block/channelwise.js';
export type { BlockPlan, Change, Declaration, Expansion, Filter, PlanContext } from '../core/block/declaration.js';
export type { Port } from '../core/block/ports.js';
export type { Measurement, Processor, RunControl, Source } from '../core/block/processor.js';
export type { Numeric, NumericParam } from '../core/values/kinds.js';
export type { Param } from '../core/values/param.js';
export type { GivenTaps, Taps } from './filters/taps.js';

/** The kinds of parameter that a block can declare. */
export const param = {
  angle: kinds.angle,
  choice: kinds.choice,
  count: kinds.count,
  decibels: kinds.decibels,
  flag: kinds.flag,
  hertz: kinds.hertz,
  integer: kinds.integer,
  number: kinds.number,
  path: kinds.path,
  rate: kinds.rate,
  seconds: kinds.seconds,
  taps,
  text: kinds.text,
};

/** The kinds of port that a block can declare. */
export const port = { anyType, bits, complex, complexOrReal, many, packets, real, sameAsInput };
