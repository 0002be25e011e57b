// A function for each command. They take and give plain data, print nothing and set no exit code.
export type { WrittenFile } from '../core/block/processor.js';
export type { BlockManual } from '../core/flowgraph/manual.js';
export type { VariableStatus } from '../core/live/timeline.js';
export { type BackendStatus, type BackendsOptions, listBackends } from './backends.js';
export { describeBlock, listBlocks } from './blocks.js';
export { type ChannelizeOptions, channelize } from './channelize/channelize.js';
export type { ChannelizeResult, ChannelOutput, ChannelShardResult } from './channelize/result.js';
export { type CheckResult, checkFlowgraph, type PlannedEdge, type PlannedStream } from './check.js';
export type { BreakEven } from './compare/break-even/break-even.js';
export {
  type CandidateResult,
  type CompareOptions,
  type ComparisonResult,
  compareFlowgraphs,
  type QualityOptions,
} from './compare/compare.js';
export type { JudgedCandidate, QualityComparison } from './compare/quality/compare.js';
export { type DerivedStep, type DeriveOptions, type DeriveResult, deriveFlowgraph } from './derive/derive.js';
export { type DesignOptions, designFilter, type FilterDesign } from './design.js';
export type { DecoderLine } from './exec/decoders.js';
export type { Fault } from './faults.js';
export type { FileBytes } from './files.js';
export { type Flowgraph, type FlowgraphSource, loadFlowgraph, parseFlowgraph } from './flowgraph.js';
export { drawFlowgraph } from './graph.js';
export type { ImportNote, UnsupportedBlock } from './import/convert.js';
export { type ImportOptions, type ImportResult, importFlowgraph } from './import/import.js';
export { type InspectOptions, inspectRecording, type RecordingInfo } from './info.js';
export { type AudioOutput, type ListenOptions, type ListenResult, listen } from './listen/listen.js';
export type { FlowgraphOptions, Input } from './options.js';
export type { LoggedChange, VariableChange } from './run/changes.js';
export type { RunHandle, RunSnapshot } from './run/handle.js';
export { asOperator, type OperatorOptions } from './run/operator.js';
export type { ExpectationResult, RunResult } from './run/result.js';
export { type RunFlowgraphOptions, runFlowgraph, startFlowgraph } from './run/run.js';
export type { FoundSignal, ScanResult } from './scan/result.js';
export { type ScanOptions, scan } from './scan/scan.js';
export { type MergeOptions, mergeShards } from './shards/merge.js';
export type { SweepResult, SweepRow } from './sweep/result.js';
export { type SweepOptions, sweepFlowgraph } from './sweep/sweep.js';
export { tapFiles } from './tap-files.js';
