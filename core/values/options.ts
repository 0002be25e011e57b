import { PhasebankError } from '../errors.js';
import { isMapping } from './scope.js';
import { quoted, UnknownKeyError } from './words.js';

/** Plain JavaScript has no compiler to find a misspelt option. */
export function requireKnownOptions<T extends object>(options: T, known: readonly (keyof T & string)[]): void {
  if (!isMapping(options)) throw new PhasebankError(`expected an object of options, not ${quoted(options)}`);
  const unknown = Object.keys(options).find((key) => !(known as readonly string[]).includes(key));
  if (unknown !== undefined) throw new UnknownKeyError('option', unknown, known);
}
