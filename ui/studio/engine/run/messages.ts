// What passes between the page and a run.
import type { RunResult } from '../../../../api/run/result.js';
import type { PlotKind } from '../../../../core/flowgraph/skeleton.js';
import type { VariableStatus } from '../../../../core/live/timeline.js';
import type { StreamType } from '../../../../core/stream/spec.js';
import type { Constellation, Eye, Steps } from '../../../plots/figures.js';

export const SOUND_RATE = 48_000;

export type Plot = Exclude<PlotKind, 'auto'>;

export interface RunRequest {
  readonly flowgraph: { readonly path?: string; readonly text: string };
  readonly input?: string;
  /** As `--set` takes them. */
  readonly variables?: Readonly<Record<string, string>>;
}

export interface Watched {
  readonly kinds: readonly PlotKind[];
  /** The place in a bundle of the channel to plot. */
  readonly position?: number;
}

/** Seconds of signal in a second. */
export type Pace = number | 'auto' | 'full';

/** What may change while it runs. */
export interface RunSettings {
  readonly watch: Readonly<Record<string, Watched>>;
  readonly pace: Pace;
  readonly loop: boolean;
  readonly paused: boolean;
}

/** Values at even steps of frequency, time or channel. */
export interface Trace {
  readonly at: Steps;
  readonly values: Float32Array;
}

/** What an edge has carried since the last frame, reduced to what its plots draw. */
export interface Frame {
  readonly type: StreamType;
  readonly rate: number;
  readonly channels: number;
  /** The one that is plotted, with its centre as the last retune left it. */
  readonly channel: { readonly position: number; readonly index: number; readonly frequency: number };
  /** Those that it can have, and those that it has. */
  readonly offered: readonly Plot[];
  readonly plots: readonly Plot[];
  /** Seconds of signal at its last sample. */
  readonly time: number;
  /** In dB, for each channel of a bundle. `label` says what `at` counts. */
  readonly powers?: Trace & { readonly label: string };
  /** In dB against Hz. */
  readonly spectrum?: Trace;
  /** Against seconds. Complex values have their two parts in turn. */
  readonly samples?: Trace;
  readonly constellation?: Constellation;
  readonly eye?: Eye;
  /** The newest, as lines of text, and how many there have been. */
  readonly packets?: { readonly lines: readonly string[]; readonly count: number };
}

export interface Progress {
  readonly time: number;
  /** Seconds of signal, if the sources know. */
  readonly duration?: number;
  /** The pace that it should keep, if any, and the one that it has kept lately. */
  readonly wanted?: number;
  readonly speed?: number;
}

export interface Findings {
  readonly results: readonly (readonly string[])[];
  readonly checks: readonly { readonly check: string; readonly ok: boolean; readonly found: string }[];
  /** Whether they are those of a whole pass. */
  readonly final: boolean;
}

export interface RunUpdate {
  /** A pass has begun: the first, one of a loop, or one with other values. */
  readonly started?: { readonly variables: readonly VariableStatus[]; readonly looped: boolean };
  readonly progress?: Progress;
  /** By edge. Text says why one cannot be watched. */
  readonly frames?: Readonly<Record<string, Frame | string>>;
  /** One or two channels at `SOUND_RATE`, which follow the last from the same edge. */
  readonly sound?: { readonly edge: string; readonly channels: readonly Float32Array[] };
  readonly findings?: Findings;
  readonly warning?: string;
  /** A pass has ended. */
  readonly ended?: Pick<RunResult, 'status' | 'profile' | 'seconds'> & { readonly files: readonly string[] };
}
