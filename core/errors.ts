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
  /** The name of the block at fault. The message starts with it. */
  block?: string;
  /** @internal Faults that were found along with this one. */
  others: readonly PhasebankError[] = [];

  constructor(message: string, { hint, parameter = [], location, cause }: ErrorDetails = {}) {
    super(message, { cause });
    this.hint = hint;
    this.parameter = typeof parameter === 'string' ? [parameter] : parameter;
    this.location = location;
  }

  /** This fault, and any others that the same check found. */
  get faults(): readonly PhasebankError[] {
    return [this, ...this.others];
  }

  /** The message without the block's name. */
  get reason(): string {
    return this.block === undefined ? this.message : this.message.slice(`"${this.block}": `.length);
  }
}

/** Gathers faults that do not depend on each other, so that a user hears of all at once. */
export class Faults {
  readonly found: PhasebankError[] = [];

  add(error: PhasebankError): void {
    for (const fault of error.faults) this.found.push(Object.assign(fault, { others: [] }));
  }

  /** Undefined if `work` has a fault. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof PhasebankError)) throw error;
      this.add(error);
      return undefined;
    }
  }

  /** Throws the first, which carries the others. */
  throwIfAny(): void {
    const [first, ...others] = this.found;
    if (first) throw Object.assign(first, { others });
  }
}

/** Runs `work`, and lets `amend` add what it knows to each fault that comes out. */
export function amending<T>(work: () => T, amend: (fault: PhasebankError) => void): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof PhasebankError) for (const fault of error.faults) amend(fault);
    throw error;
  }
}

/** A valid request that could not be met, such as a filter specification. The command exits 1. */
export class NotMetError extends PhasebankError {
  override name = 'NotMetError';
}

/** Runs `work`, and blames `key` for any error that it raises. */
export function withinParameter<T>(key: string | number, work: () => T): T {
  return amending(work, (fault) => {
    fault.parameter = [key, ...fault.parameter];
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const QUOTE_WIDTH = 100;

/** Each fault as a compiler would tell it: where, what, the quoted line, and the hint. */
export function describeError({ faults }: PhasebankError): string {
  return faults.map(describeFault).join('\n');
}

function describeFault({ message, hint, location }: PhasebankError): string {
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
