// The public API, less what needs Node. Everything here must keep working in every later release.
import * as ports from './core/graph/ports.js';
import * as kinds from './core/values/kinds.js';

export * from './blocks/bandpass/index.js';
export * from './blocks/banks/index.js';
export * from './blocks/filters/index.js';
export * from './blocks/frontend/index.js';
export * from './blocks/measure/index.js';
export * from './blocks/modem/index.js';
export * from './blocks/planner/index.js';
export * from './blocks/recursive/index.js';
export * from './blocks/sinks/index.js';
export * from './blocks/sources/index.js';
export * from './blocks/streams/index.js';
export * from './blocks/transmit/index.js';
export { NotMetError, PhasebankError } from './core/errors.js';
export { collect, fromSamples } from './core/graph/arrays.js';
export { type Block, defineUserBlock as defineBlock } from './core/graph/block.js';
export type { RunOutcome } from './core/graph/outcome.js';
export type { Processor, Source } from './core/graph/processor.js';
export { type GraphOptions, run, runWith, type Signal, type Sink } from './core/graph/signal.js';
export { type ChannelPlan, planChannels } from './core/planner/plan.js';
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
