// What the plots draw, as plain data. Every string in it is shown as text, whoever wrote it.

export type Figure = Lines | Waterfall | Constellation | Eye | Diagram | Animation | Choice;

export interface Captioned {
  readonly title?: string;
  /** How to read it. */
  readonly caption?: string;
  /** Its share of the page's width. Left out, each kind has its own. */
  readonly width?: 'full' | 'half' | 'third';
}

/** A value that is not finite is a gap. A Float32Array takes the least room in the page. */
export type Values = readonly number[] | Float32Array | Float64Array;

/** Evenly spaced values. */
export interface Steps {
  readonly start: number;
  readonly step: number;
}

export interface Axis {
  readonly label: string;
  /** Give Hz, s, S/s and B without a prefix: the page picks one. */
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
  /** Whether it counts things, and so has no ticks between whole numbers. */
  readonly whole?: boolean;
}

export interface Series {
  readonly name: string;
  /** Ascending. Left out, the plot's `at`. */
  readonly x?: Values | Steps;
  readonly y: Values;
  /** `marked` is a line with a dot at each value. The default is `line`. */
  readonly style?: 'line' | 'marked' | 'dashed' | 'dots' | 'bars' | 'steps';
  /** Series with one number here have one colour. Left out, its place in the list. */
  readonly colour?: number;
}

/** A line across a plot at `x` or at `y`, or with both, a ringed point. */
export interface Mark {
  readonly x?: number;
  readonly y?: number;
  readonly label?: string;
}

/** A stretch of the x axis, such as a channel. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly label?: string;
}

/** Where a curve must not go: above or below a level, over a stretch of the x axis. */
export interface Mask {
  readonly from: number;
  readonly to: number;
  readonly above?: number;
  readonly below?: number;
}

export interface Lines extends Captioned {
  readonly kind: 'lines';
  readonly x: Axis;
  readonly y: Axis;
  /** The x values of the series that have none of their own. Left out, 0, 1, 2 … */
  readonly at?: Values | Steps;
  readonly series: readonly Series[];
  readonly marks?: readonly Mark[];
  readonly bands?: readonly Band[];
  readonly masks?: readonly Mask[];
}

/** Rows of levels as a picture, the first row at the top. Each axis spans its `min` to its `max`. */
export interface Waterfall extends Captioned {
  readonly kind: 'waterfall';
  readonly x: Axis & Span;
  readonly y: Axis & Span;
  readonly level: Axis & Span;
  readonly columns: number;
  /** Row after row, from 0 for `level.min` to 255 for `level.max`. */
  readonly cells: Uint8Array;
  /** Outlined, such as signals that were found. */
  readonly boxes?: readonly { readonly x: Span; readonly y: Span; readonly label: string }[];
  readonly bands?: readonly Band[];
}

export interface Span {
  readonly min: number;
  readonly max: number;
}

export interface Constellation extends Captioned {
  readonly kind: 'constellation';
  /** Real and imaginary parts in turn. */
  readonly points: Float32Array;
  /** Of both axes, on each side of 0. Left out, a little past the points. */
  readonly reach?: number;
}

export interface Eye extends Captioned {
  readonly kind: 'eye';
  /** In symbols. */
  readonly at: Steps;
  readonly traces: readonly Float32Array[];
  readonly reach?: number;
}

export interface Diagram extends Captioned {
  readonly kind: 'diagram';
  readonly nodes: readonly DiagramNode[];
  /** Between places in `nodes`. */
  readonly edges: readonly { readonly from: number; readonly to: number; readonly label: string }[];
}

export interface DiagramNode {
  readonly name: string;
  readonly type: string;
  /** Shown under the cursor. */
  readonly note?: string;
  /** Of the run's time, from 0 to 1. Blocks that ran as one kernel have the same `kernel`, and show its share. */
  readonly share?: number;
  readonly kernel?: number;
}

/** A tone that moves through the channels of a bank. */
export interface Animation extends Captioned {
  readonly kind: 'animation';
  /** Of each frame: its time in seconds, and the tone's frequency then. */
  readonly times: Values;
  readonly frequencies: Values;
  readonly channels: readonly AnimatedChannel[];
}

export interface AnimatedChannel {
  readonly name: string;
  /** In dB, for each frame. */
  readonly levels: Float32Array;
  /** The real part, equally many samples for each frame. */
  readonly waves: Float32Array;
}

/** A menu, of which one entry's figures show at a time. */
export interface Choice extends Captioned {
  readonly kind: 'choice';
  readonly label: string;
  readonly options: readonly { readonly name: string; readonly figures: readonly Figure[] }[];
  readonly selected?: number;
}
