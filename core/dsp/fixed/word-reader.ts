import type { Word } from '../../stream/spec.js';
import { Rounder } from './words.js';

/** Gives the word that each sample stands for, and counts the samples that stood for none. */
export class WordReader {
  inexact = 0;
  private readonly rounder: Rounder;
  private readonly step: number;

  constructor({ bits, fullScale }: Word) {
    this.rounder = new Rounder(bits, { rounding: 'nearest', overflow: 'clip' });
    this.step = fullScale / this.rounder.half;
  }

  word(sample: number): number {
    const word = this.rounder.word(sample / this.step);
    if (Math.fround(word * this.step) !== sample) this.inexact++;
    return word;
  }
}
