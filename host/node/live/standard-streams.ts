// Standard input and output as carriers of samples.
import { fstatSync } from 'node:fs';
import { PhasebankError } from '../../../core/errors.js';

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;

export function isPipe(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isFIFO() || stats.isSocket();
}

const inUse = new Set<number>();
let carriedSamples = false;

/** Whether anything else that is printed must go to standard error. */
export const standardOutputCarriesSamples = (): boolean => carriedSamples;

export function requireNoTerminal(descriptor: number): void {
  const isInput = descriptor === STANDARD_INPUT;
  if (!fstatSync(descriptor).isCharacterDevice() || !(isInput ? process.stdin : process.stdout).isTTY) return;
  throw new PhasebankError(`standard ${isInput ? 'input' : 'output'} is a terminal, which cannot carry samples`, {
    hint: isInput ? 'Pipe them in, as in: rtl_sdr - | phasebank …' : 'Pipe it into a program, or name a file.',
  });
}

/** Takes standard input or output for one block. Gives the function that releases it. */
export function claim(descriptor: number): () => void {
  requireNoTerminal(descriptor);
  if (inUse.has(descriptor)) {
    throw new PhasebankError(`two blocks use standard ${descriptor === STANDARD_INPUT ? 'input' : 'output'}`, {
      hint: 'Only one can. Give the other a file or a named pipe.',
    });
  }
  inUse.add(descriptor);
  carriedSamples ||= descriptor === STANDARD_OUTPUT;
  return () => inUse.delete(descriptor);
}
