// What a block is while it runs.

import type { Host } from '../host.js';
import type { Chunk } from '../stream/chunk.js';
import type { NewPacket } from '../stream/packets.js';
import type { Samples } from '../stream/samples.js';
import type { SeekableFilter, SeekableSource } from '../stream/seekable.js';
import type { NewTag, TimedTag } from '../stream/tags.js';

/** Samples or packets for an output. A bare array holds one channel after another. */
export type Output = Samples | Float32Array | readonly NewPacket[];

/** What a call gives: samples for the one output, a list in the order of the ports, or nothing. */
export type Produced = Output | readonly (Output | undefined)[] | undefined;

export type RunStatus = 'complete' | 'interrupted' | 'failed';

export interface WrittenFile {
  /** The file that holds the samples. */
  readonly path: string;
  /** Only for a file of packets, whose `samples` and `sampleRate` are 0. */
  readonly packets?: number;
  readonly samples: number;
  readonly sampleRate: number;
  /** Seconds. */
  readonly delay: number;
  /** Seconds into the recording, for a file of audio. */
  readonly start?: number;
  /** Absent when the file holds several channels. */
  readonly channel?: number;
  readonly centerFrequency?: number;
  /** Values that did not fit an integer format. */
  readonly clipped?: number;
}

/** What a measuring block found: a number, or one for each channel or point. */
export interface Measurement {
  readonly value: number | readonly number[];
  /** Why the value cannot be trusted. A check on it then fails. */
  readonly problem?: string;
}

/** Lets a block that waits for the outside world talk to the runner. */
export interface RunControl {
  /** The platform's files, pipes and sockets. */
  readonly host: Host;
  /** Call when a source has samples again, or a block is no longer `blocked`. */
  wake(): void;
  fail(error: unknown): void;
}

interface Running {
  /** While true, the runner pulls nothing from any source. */
  readonly blocked?: boolean;
  /** New tags for the outputs. Asked after every call. */
  takeTags?(): readonly NewTag[];
  /** @deprecated The earlier name of `takeTags`. */
  takeMarks?(): readonly TimedTag[];
  /** The results that the plan announced. Asked after the run, and with `soFar` during it, when it must change no state. */
  results?(soFar?: boolean): Readonly<Record<string, Measurement>>;
  /** Called exactly once when the whole run is over, however it ended. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most blocks write no file and return nothing
  close?(status: RunStatus): readonly WrittenFile[] | void;
}

export interface Processor extends Running {
  /**
   * Takes the next chunk of each input. Several inputs come equally long, and end with the shortest.
   * What it returns must stay unchanged until its next call, and need not be kept after.
   * A block that takes packets may be a generator, which is asked for each piece when the graph has room for it.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a sink returns nothing
  process(...inputs: Chunk[]): Produced | Generator<Produced> | void;
  /** What it still holds when its input ends. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a sink returns nothing
  flush?(): Produced | Generator<Produced> | void;
  /** The earliest time that a packet still to come may have. Later packets wait, and so all leave in time order. */
  readonly pendingSince?: number;
  /** Once true, the block ends, and so does whatever fed only it. */
  readonly done?: boolean;
  /** Samples to drop from the start of each of several inputs, which lines them up. */
  readonly skip?: readonly number[];
  /** @internal When one input ends before another: go on with zeros for it, or end and call this. */
  readonly uneven?: 'pad' | ((short: number, long: number) => void);
  /** Moves or drops a tag on its way through. By default each keeps its time. */
  moveTag?(tag: TimedTag): TimedTag | undefined;
  /** @deprecated The earlier name of `moveTag`. */
  moveMark?(tag: TimedTag): TimedTag | undefined;
  /** @internal For a block with one input and one output, which leaves tags alone. */
  readonly seekable?: SeekableFilter;
}

export interface Source extends Running {
  /** At most `most` samples; 'waiting' until it calls `wake`; or undefined at the end. */
  read(most: number): Output | 'waiting' | undefined;
  /** @internal */
  readonly seekable?: SeekableSource;
}
