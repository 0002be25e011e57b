// The user wrote no flowgraph, so what is said to them names no block.
import { PhasebankError } from '../../core/errors.js';
import { warn as print } from '../print.js';

const withoutBlock = (message: string) => message.replace(/^"\w+": /, '');

export const warn = (message: string): void => print(withoutBlock(message));

export function rethrowPlainly(error: unknown): never {
  if (error instanceof PhasebankError) error.message = withoutBlock(error.message);
  throw error;
}
