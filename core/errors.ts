/** A place in a text file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly span: number;
  /** The whole line, for quoting. */
  readonly text: string;
  /** Where the value came from, if that was a variable. */
  readonly origin?: string;
}

/** The keys that lead to a value inside a block's parameters, such as `['taps', 'passband']`. */
export type ParameterPath = readonly (string | number)[];

export interface ErrorDetails {
  /** Why it is wrong and what to try, a sentence a line. */
  hint?: string;
  /** The parameter at fault, from which the flowgraph finds the location. */
  parameter?: string | ParameterPath;
  location?: Location;
  cause?: unknown;
}

/** Bad input, or a failed read or write. The command exits 2. */
export class PhasebankError extends Error {
  override name = 'PhasebankError';
  hint?: string;
  parameter: ParameterPath;
  location?: Location;

  constructor(message: string, { hint, parameter = [], location, cause }: ErrorDetails = {}) {
    super(message, { cause });
    this.hint = hint;
    this.parameter = typeof parameter === 'string' ? [parameter] : parameter;
    this.location = location;
  }
}

/** A valid request that could not be met, such as a filter specification. The command exits 1. */
export class NotMetError extends PhasebankError {
  override name = 'NotMetError';
}

/** Runs `work`, and blames `key` for any error that it raises. */
export function withinParameter<T>(key: string | number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof PhasebankError) error.parameter = [key, ...error.parameter];
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const QUOTE_WIDTH = 100;

/** The error as a compiler would tell it: where, what, the quoted line, and the hint. */
export function describeError({ message, hint, location }: PhasebankError): string {
  const lines = [`${location ? `${location.file}:${location.line}:${location.column}: ` : ''}error: ${message}`];
  if (location?.text.trim()) {
    const skipped = location.column > QUOTE_WIDTH ? location.column - QUOTE_WIDTH / 2 : 0;
    const quote = location.text.slice(skipped, skipped + 1.5 * QUOTE_WIDTH).replace(/\p{Cc}/gu, ' ');
    const indent = location.column - 1 - skipped;
    const underline = '^'.repeat(Math.max(1, Math.min(location.span, quote.length - indent)));
    lines.push(`  ${quote}`, `  ${' '.repeat(indent)}${underline}`);
  }
  if (hint) lines.push(...hint.split('\n').map((line) => `  ${line}`));
  return lines.join('\n');
}
