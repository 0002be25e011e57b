// A row of the importer's table: how one kind of GNU Radio block becomes a few of ours.
import type { PlotKind } from '../../core/flowgraph/skeleton.js';
import type { StreamSpec, StreamType } from '../../core/stream/spec.js';
import type { Key, Parameters } from './parameters.js';
import type { Term, TermLike } from './term.js';

export interface Row {
  /** Today's id first, then its other spellings. */
  readonly ids: readonly string[];
  /** Our blocks, for the guide's table, with their types in backquotes. */
  readonly becomes: string;
  /** How it differs, if its samples are not GNU Radio's. It becomes a note on each such block. */
  readonly differs?: string;
  /** Gives the stream of each output port. It throws a PhasebankError with the reason if it cannot. */
  convert(block: Conversion): Stream | readonly Stream[] | undefined;
}

/** A parameter of one of our blocks. A Term keeps its variables. Pass a user's text through `literal`. */
export type Setting = TermLike | string | boolean | undefined | readonly Setting[] | Settings;

/** By their names in camelCase. One that is undefined, or that equals its default, is not written. */
export interface Settings {
  readonly [name: string]: Setting;
}

/** An output of one of our blocks. It has been planned, so its type and rate are the true ones. */
export interface Stream {
  readonly spec: StreamSpec<StreamType>;
  readonly rate: Term;
  /** Feeds it to a new block. */
  pipe(type: string, settings?: Settings): Stream;
  /** Feeds it to a `gain`, unless that would be 1. */
  scaled(gain: TermLike): Stream;
}

/** What a source will give. */
export interface Signal {
  readonly real: boolean;
  readonly sampleRate: Term;
  readonly channels?: TermLike;
  readonly centerFrequency?: Term;
}

/** One GNU Radio block, while its row converts it. */
export interface Conversion extends Parameters {
  /** The streams on its input ports, in order. */
  readonly inputs: readonly Stream[];
  /** The first of them. */
  readonly input: Stream;
  /** How many output ports there are, up to the last that is connected. */
  readonly outputCount: number;
  /** Whether radios, files and the like are to be replaced by seeded signals. */
  readonly simulate: boolean;

  /**
   * Adds one of our blocks, with streams for its ports in order. Several streams are joined sample by sample, as in GNU
   * Radio, whatever their rates. A block whose output nothing reads is left out in the end.
   */
  add(type: string, settings?: Settings, ...inputs: readonly Stream[]): Stream;
  /** As `add`, for a block that reads a file, a socket or a device. It is not planned, and `--simulate` replaces it. */
  source(type: string, settings: Settings, signal: Signal): Stream;
  /** As `add`, for a block that writes to one. `--simulate` drops it. */
  sink(type: string, settings: Settings, input: Stream): undefined;
  /** Keeps a stream, and has the studio plot it. `rateKey` holds the rate that GNU Radio's plot was drawn for. */
  watch(stream: Stream, plots: readonly PlotKind[], rateKey: Key): void;
  /** Reads the name of a file, which may stay a variable. */
  path(key: Key): string;
  /** The rate for a source that states none: the one that the blocks after it expect. */
  freeRate(): Term;
  /** Reads the rate that the block takes a stream to have, by default its input. If that is not so, a note says it. */
  statedRate(key: Key | Term, actual?: Term): Term;
  /** Reads a frequency that is stated for the rate in `rateKey`, and gives it for the input's true rate. */
  frequency(key: Key, rateKey?: Key): Term;
  note(message: string): void;
  /** A note that also stands at the head of the flowgraph. */
  remark(message: string): void;
}
