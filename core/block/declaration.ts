// What a block says of itself. Types, the JSON Schema, help and the manual all derive from this.
import type { Host } from '../host.js';
import type { HardwareCost } from '../measure/hardware.js';
import type { Workspace } from '../memory/workspace.js';
import type { Rational } from '../stream/rational.js';
import type { Word } from '../stream/spec.js';
import type { GivenParams, Params, ParamValues } from '../values/param.js';
import type { InputSpecs, OutputSpecs, Ports } from './ports.js';
import type { Processor, RunControl, Source } from './processor.js';

/**
 * What a block does in a radio, from which a report chooses its plots.
 * - `mapper` gives symbols as they are sent, and `detector` takes received ones. Both have one sample per symbol.
 * - `selector` picks, copies or renumbers channels, and leaves their samples alone.
 * - `mixer` moves channels in frequency and `resampler` changes their rate.
 * - `combiner` adds channels up, and `synthesizer` puts them side by side with a bank.
 * - `commutator` starts a receiver's bank, or ends a transmitter's.
 * - `impairment` makes a fault that the stream's description does not show.
 */
export type BlockRole =
  'mapper' | 'detector' | 'selector' | 'mixer' | 'resampler' | 'combiner' | 'synthesizer' | 'commutator' | 'impairment';

export interface Declaration<P extends Params = Params, I extends Ports = Ports, O extends Ports = Ports> {
  /** Its name in a flowgraph, in snake_case. */
  readonly type: string;
  readonly role?: BlockRole;
  /** One line. */
  readonly summary: string;
  /** What else a user must know: the formula, lengths, conventions. */
  readonly details?: string;
  readonly params: P;
  /** Values that work together on a stream of 48 kS/s, where the parameters' kinds and defaults do not tell. */
  readonly example?: Partial<GivenParams<P>>;
  readonly inputs: I;
  readonly outputs: O;
  /** Runs before any sample moves: checks the inputs, and states what comes out and what it costs. */
  plan(params: ParamValues<P>, inputs: InputSpecs<I>, context: PlanContext): BlockPlan<O> | Expansion;
  /** @internal Users' blocks get copies of their input, which they may keep or change. */
  readonly copiesInput?: boolean;
}

export interface PlanContext {
  /** The block's name in the graph. */
  readonly name: string;
  /** The names of the blocks that feed it. */
  readonly from: readonly string[];
  /** The platform's files, pipes and sockets. */
  readonly host: Host;
  /** Tells the user, now or during the run. */
  warn(message: string): void;
}

/** What `create` is given when a live parameter changes. What it makes takes the place of `previous`. */
export interface Change {
  /** It is not flushed or closed. Take over its state, or adjust it and return it. */
  readonly previous: Processor | Source;
  /** The first sample with the new values: of the input, or of a source's output. */
  readonly sample: number;
}

/** The first workspace lasts for the run. One that comes with a change lasts until the next change is made. */
export type Create = (workspace: Workspace, run: RunControl, change?: Change) => Processor | Source;

export interface BlockPlan<O extends Ports = Ports> {
  readonly outputs: OutputSpecs<O>;
  /** Makes the processor, once a run and again at each change of a live parameter. */
  readonly create: Create;
  /** Real multiply-adds for each sample time of the first input, over all channels, as in the paper's section VII. */
  readonly operations?: number;
  /** Floats that it must remember from one sample to the next, taps aside. */
  readonly state?: number;
  /** What hardware would spend. Left out, each operation is a multiply and an addition, and the words are the state. */
  readonly hardware?: Partial<HardwareCost>;
  /** The samples that a source will give, if it knows. */
  readonly length?: number;
  /** Input samples that it drops at the start. Tags and joins then allow for them. */
  readonly drops?: number;
  /** Whether it drops or adds samples by their content. Only the tags that its `moveTag` places then pass. */
  readonly newClock?: boolean;
  /** @internal Whether its output counts as a source's does, whatever was dropped before it and on whatever clock. */
  readonly restarts?: boolean;
  /** Whether it lines its inputs up itself, and so may take streams on different clocks. */
  readonly alignsInputs?: boolean;
  /** The word that its outputs hold. Left out, they are floats, but a `selector` passes on its input's word. */
  readonly word?: Word;
  /** A line for `check` on what it chose. */
  readonly note?: string;
  /** The name and unit of each result that it will report. */
  readonly results?: Readonly<Record<string, string>>;
  /** @internal The results that have a value for each channel, which a check may index. Left out, any may. */
  readonly byChannel?: readonly string[];
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
  /** @internal Seconds of signal that a chunk into this block should span at most. */
  readonly longestChunk?: number;
  /** The symbols per second of the signal that it reads or makes. A report then draws an eye or a constellation. */
  readonly symbolRate?: Rational;
  /** @internal What of it cannot change during a run as it is set up, though the parameter is live. */
  readonly fixed?: string;
  /** @internal How far up it moves each channel, in Hz. */
  readonly shifts?: readonly Rational[];
  /** @internal The tone that a source sweeps: Hz from the stream's centre, and seconds. */
  readonly sweep?: { readonly from: Rational; readonly to: Rational; readonly duration: Rational };
  /** @internal */
  readonly filter?: Filter;
  /** @internal Offers one processor for this block and the first few of those that follow it untapped. */
  fuse?(following: readonly Follower[]): { readonly count: number; readonly create: Create } | undefined;
}

/** A block that stands for a chain of other blocks, by name. */
export interface Expansion {
  readonly chain: Readonly<Record<string, BlockUse>>;
  readonly note?: string;
}

/** A block with its parameters read. */
export interface BlockUse {
  readonly declaration: Declaration;
  readonly params: ParamValues<Params>;
}

export interface Follower extends BlockUse {
  readonly plan: BlockPlan;
}

/** A block's filter, for fusion and for plots. */
export interface Filter {
  readonly taps: Float64Array;
  /** The rate that it runs at. */
  readonly rate: Rational;
  readonly paths?: number;
  readonly decimation?: number;
  readonly interpolation?: number;
  readonly offset?: number;
  /** What a designed low-pass was asked to meet, in Hz and dB. */
  readonly mask?: {
    readonly passband: number;
    readonly stopband: number;
    readonly ripple?: number;
    readonly attenuation?: number;
  };
}
