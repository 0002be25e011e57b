// The public API, less what needs Node. Everything here must keep working in every later release.
import * as ports from './core/block/ports.js';
import * as kinds from './core/values/kinds.js';

export * from './blocks/analog/index.js';
export * from './blocks/banks/index.js';
export * from './blocks/bundles/index.js';
export * from './blocks/digital/index.js';
export * from './blocks/filters/index.js';
export * from './blocks/fixed/index.js';
export * from './blocks/impairments/index.js';
export { nullSink } from './blocks/io/null-sink.js';
export * from './blocks/math/index.js';
export * from './blocks/measure/index.js';
export * from './blocks/sources/index.js';
export * from './blocks/streams/index.js';
export { type Block, defineUserBlock as defineBlock } from './core/block/block.js';
export type { Processor, Source } from './core/block/processor.js';
export { type ChannelPlan, planChannels } from './core/channel-planner/plan.js';
export { NotMetError, PhasebankError } from './core/errors.js';
export type { RunOutcome } from './core/run/outcome.js';
export { collect, fromSamples } from './core/rx/arrays.js';
export { type GraphOptions, run, runWith, type Signal, type Sink } from './core/rx/signal.js';
export type { Chunk } from './core/stream/chunk.js';
export { Rational } from './core/stream/rational.js';
export { type SampleType, StreamSpec } from './core/stream/spec.js';
export type { Tag } from './core/stream/tags.js';

const { angle, choice, count, decibels, flag, hertz, integer, number, path, rate, seconds, text } = kinds;
const { anyType, bits, complex, complexOrReal, many, real, sameAsInput } = ports;

/** The kinds of parameter that a block can declare. */
export const param = { angle, choice, count, decibels, flag, hertz, integer, number, path, rate, seconds, text };

/** The kinds of port that a block can declare. */
export const port = { anyType, bits, complex, complexOrReal, many, real, sameAsInput };
