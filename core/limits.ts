/** Sizes past which input is refused at once. Each is far above real use; docs/reference/flowgraphs.md states them. */
export const LIMITS = {
  /** Paths of a bank, ports of a commutator, channels of a bundle. */
  paths: 65_536,
  taps: 4_194_304,
  /** A filter's taps, times the passes that its design is expected to make over them. */
  designWork: 6_000_000,
  /** Decimation or interpolation of one block. */
  rateChange: 1_048_576,
  /** Values in one range or list. */
  listLength: 4_194_304,
  rangeLength: 65_536,
  /** Operations on the values of lists in one expression. */
  listArithmetic: 1_048_576,
  /** Samples that one block may hold back, over all its channels. */
  heldSamples: 67_108_864,
  /** What `collect` takes of a stream whose source has no end. */
  endlessBytes: 128_000_000,
  chunk: 16_777_216,
  /** Flowgraphs inside flowgraphs. */
  nesting: 32,
  /** Blocks in a graph, with those of nested flowgraphs. */
  blocks: 10_000,
  /** Blocks in a chain between a source and a sink. */
  depth: 256,
  /** Inputs and outputs that one flowgraph declares. */
  ports: 1024,
  /** Arrows in one file. */
  links: 100_000,
  /** Uses of an alias, counting those inside what it stands for. */
  yamlAliases: 1000,
  /** Lists and mappings inside each other. */
  yamlDepth: 64,
  /** Keys, values and punctuation marks in one file. */
  yamlTokens: 500_000,
  flowgraphBytes: 8_388_608,
  expressionLength: 4096,
} as const;
