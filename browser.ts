// The public API, less what needs Node. Everything here must keep working in every later release.

export * from './api/index.js';
export * from './blocks/analog/index.js';
export * from './blocks/authoring.js';
export * from './blocks/banks/index.js';
export * from './blocks/bundles/index.js';
export * from './blocks/digital/index.js';
export * from './blocks/filters/index.js';
export * from './blocks/fixed/index.js';
export * from './blocks/impairments/index.js';
export * from './blocks/io/index.js';
export * from './blocks/math/index.js';
export * from './blocks/measure/index.js';
export * from './blocks/packets/index.js';
export * from './blocks/sources/index.js';
export * from './blocks/streams/index.js';
export { type ChannelPlan, planChannels } from './core/channel-planner/plan.js';
export { NotMetError, PhasebankError } from './core/errors.js';
export type { Host } from './core/host.js';
export type { RunOutcome } from './core/run/outcome.js';
export { collect, fromSamples } from './core/rx/arrays.js';
export { type GraphOptions, run, runWith, type Signal, type Sink } from './core/rx/signal.js';
export type { Chunk } from './core/stream/chunk.js';
export type { NewPacket, Packet } from './core/stream/packets.js';
export { Rational } from './core/stream/rational.js';
export { type SampleType, StreamSpec } from './core/stream/spec.js';
export type { NewTag, Tag } from './core/stream/tags.js';
export { type FileContents, type MemoryHost, memoryHost } from './host/browser/index.js';
