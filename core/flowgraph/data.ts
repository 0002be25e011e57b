// A flowgraph as plain data, which write.ts turns into YAML and edit.ts puts into an existing text.
import type { Rational } from '../stream/rational.js';
import type { Presentation } from './skeleton.js';

/**
 * A value as a flowgraph holds it. Text may be a quantity, arithmetic or a `$variable`, so pass a user's own text,
 * such as a path, through `literal`. Keys may be in camelCase, and those that hold undefined are left out.
 */
export type PlainValue = string | number | boolean | null | Rational | readonly PlainValue[] | PlainValues;

export interface PlainValues {
  readonly [key: string]: PlainValue | undefined;
}

export interface BlockData {
  readonly name: string;
  /** The type of a block, or the path of a flowgraph. */
  readonly type: string;
  readonly params?: PlainValues;
  readonly comment?: string;
  /** By the keys of `params`. */
  readonly paramComments?: Readonly<Record<string, string>>;
}

export interface FlowgraphData extends Presentation {
  /** Stands at the head of the file. Like every comment, it keeps its line breaks, and long lines are wrapped. */
  readonly comment?: string;
  readonly description?: string;
  readonly variables?: PlainValues;
  /** By the keys of `variables`. */
  readonly variableComments?: Readonly<Record<string, string>>;
  readonly inputs?: readonly string[];
  readonly outputs?: readonly string[];
  readonly defaultInput?: string;
  readonly blocks: readonly BlockData[];
  /** Chains, such as `['in', 'filter', 'evm.reference']`. */
  readonly connections: readonly (readonly string[])[];
  readonly expect?: readonly string[];
}

/** Text that must stay as it is, in which a dollar sign names no variable. */
export const literal = (text: string): string => text.split('$').join('$$');
