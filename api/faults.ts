import { NotMetError, type PhasebankError } from '../core/errors.js';

/** Something wrong, with its place if it has one. Lines and columns count from 1. */
export interface Fault {
  /** `unmet` is a valid request that cannot be met, such as a filter's specification. */
  readonly kind: 'invalid' | 'unmet';
  readonly message: string;
  readonly hint?: string;
  readonly block?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** How many characters are at fault. */
  readonly span?: number;
  /** The whole line. */
  readonly text?: string;
}

export function faultsOf(error: PhasebankError): Fault[] {
  return error.faults.map((fault) => {
    const { message, hint, block } = fault;
    const { file, line, column, span, text } = fault.location ?? {};
    return {
      kind: fault instanceof NotMetError ? 'unmet' : 'invalid',
      message,
      hint,
      block,
      file,
      line,
      column,
      span,
      text,
    };
  });
}
