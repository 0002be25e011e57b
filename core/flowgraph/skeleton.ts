// The shape of every flowgraph, whatever its blocks. scripts/build-validator.js compiles it, so it imports nothing.

/** Other scripts' letters are given as ranges, since not every reader of JSON Schema knows `\p{L}`. */
export const NAME_CHARACTER = '[\\w\\u00c0-\\u1fff\\u3040-\\ud7ff-]';
const NAME = `^${NAME_CHARACTER}+$`;

// A `title` says what is expected, for errors.
const name = { title: 'a name of letters, digits, _ and -', type: 'string', pattern: NAME };
const ports = { title: 'a list of names, such as [in]', type: ['array', 'null'], items: name };

export const VERSION = 1;

/** What tells the path of a flowgraph from the type of a block. */
export const FLOWGRAPH_PATH = /[/\\]|\.(ya?ml|YA?ML|json)$/;

/** The ways to watch an edge. `auto` is whatever suits the stream. */
export const PLOT_KINDS = [
  'auto',
  'spectrum',
  'waterfall',
  'time',
  'constellation',
  'eye',
  'packets',
  'sound',
] as const;

export type PlotKind = (typeof PLOT_KINDS)[number];

const quantity = { title: 'a number, with or without a unit', type: ['number', 'string'] };
const plotKind = { title: `one of ${PLOT_KINDS.join(', ')}`, enum: PLOT_KINDS };

/** A new top-level key is declared here and in `Skeleton`, and read in load.ts. */
export const skeletonSchema = {
  title: 'a flowgraph: a mapping with "blocks:" and "connections:"',
  type: 'object',
  additionalProperties: false,
  properties: {
    version: { description: 'The version of the file format.', title: 'the number 1', enum: [VERSION, '1', '1.0'] },
    description: { description: 'What the flowgraph does, in a line.', title: 'text', type: ['string', 'null'] },
    variables: {
      description: 'Values to use as $name. --set or an outer flowgraph overrides them. One with no value is required.',
      title: 'a mapping of names to values',
      type: ['object', 'null'],
      propertyNames: { title: 'a name of letters, digits and _, with no digit first', pattern: '^[A-Za-z_]\\w*$' },
    },
    inputs: { description: 'The streams that come in.', ...ports },
    outputs: { description: 'The streams that go out.', ...ports },
    default_input: {
      description: 'The recording or signal flowgraph to use when the command has no --input.',
      title: 'a path',
      type: 'string',
    },
    blocks: {
      description: 'Each block by its name.',
      title: 'a mapping of names to blocks',
      type: ['object', 'null'],
      propertyNames: name,
      additionalProperties: {
        title: 'a block, such as { type: null_sink }',
        type: 'object',
        required: ['type'],
        properties: { type: { title: 'a block type or the path of a flowgraph', type: 'string' } },
      },
    },
    connections: {
      description: 'Chains such as "a -> b -> c". "block.port" picks a port.',
      title: 'a list of chains, each on a line like "- a -> b"',
      type: ['array', 'null'],
      items: { title: 'a chain, such as a -> b -> c', type: 'string', pattern: '->' },
    },
    expect: {
      description: 'Checks on what blocks report, such as "evm.worst <= -40 dB". If one fails, the run exits 1.',
      title: 'a list of checks, each on a line like "- evm.worst <= -40 dB"',
      type: ['array', 'null'],
      items: { title: 'a check, such as evm.worst <= -40 dB', type: 'string' },
    },
    controls: {
      description: 'How the studio offers a variable: as a slider from min to max, or as choices.',
      title: 'a mapping of variables to controls',
      type: ['object', 'null'],
      additionalProperties: {
        title: 'a control, such as { min: 0, max: 1 } or { choices: [a, b] }',
        type: 'object',
        propertyNames: {
          title: 'label, min, max, step, choices or labels',
          enum: ['label', 'min', 'max', 'step', 'choices', 'labels'],
        },
        properties: {
          label: { title: 'text', type: 'string' },
          min: quantity,
          max: quantity,
          step: quantity,
          choices: { title: 'a list of values', type: 'array' },
          labels: {
            title: 'a list of texts, one for each choice',
            type: 'array',
            items: { title: 'text', type: 'string' },
          },
        },
      },
    },
    watch: {
      description: 'The edges that the studio plots, by "block" or "block.port". A run ignores them.',
      title: 'a mapping of blocks to plots, such as "tune: [spectrum]"',
      type: ['object', 'null'],
      additionalProperties: { title: 'a list of plots, such as [spectrum]', type: 'array', items: plotKind },
    },
    layout: {
      description: 'Where the studio draws each block. It places the others itself.',
      title: 'a mapping of blocks to positions',
      type: ['object', 'null'],
      additionalProperties: {
        title: 'a position, such as [120, 40]',
        type: 'array',
        items: { title: 'a number', type: 'number' },
        maxItems: 2,
        minItems: 2,
      },
    },
  },
};

export type Control = {
  readonly label?: string;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly step?: number | string;
  readonly choices?: readonly (number | string | boolean)[];
  readonly labels?: readonly string[];
};

/** What only the studio reads. An entry whose variable or block is gone is no fault, and is passed over. */
export interface Presentation {
  readonly controls?: Readonly<Record<string, Control>> | null;
  readonly watch?: Readonly<Record<string, readonly PlotKind[]>> | null;
  readonly layout?: Readonly<Record<string, readonly [x: number, y: number]>> | null;
}

export interface Skeleton extends Presentation {
  readonly description?: string | null;
  readonly variables?: Readonly<Record<string, unknown>> | null;
  readonly inputs?: string[] | null;
  readonly outputs?: string[] | null;
  readonly default_input?: string;
  readonly blocks?: Readonly<Record<string, { readonly type: string; readonly [key: string]: unknown }>> | null;
  readonly connections?: readonly string[] | null;
  readonly expect?: readonly string[] | null;
}
