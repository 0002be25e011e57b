import { type Location, PhasebankError } from '../errors.js';

/** Offsets in a text: the first character, and one past the last. */
export type Range = readonly [start: number, end: number, ...rest: number[]];

/** A file's text, which turns offsets into lines and columns. */
export class SourceText {
  readonly text: string;

  constructor(
    readonly file: string,
    text: string,
  ) {
    const lines = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    // Text copied from a web page has no-break spaces where YAML needs plain ones.
    this.text = lines.replace(/(?<=^|[:,-])[ \u00a0]+/gm, (gap) => ' '.repeat(gap.length));
  }

  locate([start, end]: Range): Location {
    // A fault at the very end is shown on the last line that has text.
    const offset = Math.min(start, this.text.trimEnd().length);
    const above = this.text.slice(0, offset).split('\n');
    const column = above[above.length - 1].length + 1;
    const [text] = this.text.slice(offset - column + 1).split('\n', 1);
    const span = Math.max(1, Math.min(end - start, text.length - column + 1));
    return { file: this.file, line: above.length, column, span, text };
  }

  error(range: Range, message: string, hint?: string): PhasebankError {
    return new PhasebankError(message, { hint, location: this.locate(range) });
  }
}

export const placeOf = ({ file, line, column }: Location): string => `${file}:${line}:${column}`;
