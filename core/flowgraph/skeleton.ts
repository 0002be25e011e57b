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
  },
};

export interface Skeleton {
  readonly description?: string | null;
  readonly variables?: Readonly<Record<string, unknown>> | null;
  readonly inputs?: string[] | null;
  readonly outputs?: string[] | null;
  readonly default_input?: string;
  readonly blocks?: Readonly<Record<string, { readonly type: string; readonly [key: string]: unknown }>> | null;
  readonly connections?: readonly string[] | null;
  readonly expect?: readonly string[] | null;
}
