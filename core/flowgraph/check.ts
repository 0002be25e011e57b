// One line of `expect:`. Its sides are values like any other, in which results stand as variables do.

import { type Location, PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { FaultLog } from '../plan/fault-log.js';
import { Rational } from '../stream/rational.js';
import { evaluate, UnreadableError, type Value } from '../values/expression.js';
import type { Scope } from '../values/scope.js';
import { formatCount, quoted, suggest } from '../values/words.js';
import type { Document, Word } from './document.js';
import { NAME_CHARACTER } from './skeleton.js';
import type { Template } from './template.js';

export type Relation = '<' | '<=' | '>' | '>=' | '==' | 'within';

/** `block.result`, or `block.result[channels]`. */
export interface Reference extends Word {
  /** As the file that holds the check names it. */
  readonly block: string;
  readonly result: string;
  readonly channels?: readonly number[];
}

/** Arithmetic on numbers, variables and results. */
export interface Side {
  readonly references: readonly Reference[];
  /** Whether it is a number in % or ppm. */
  readonly fraction: boolean;
  value(read: (reference: Reference) => Value): Value;
}

export interface Check {
  readonly text: string;
  /** What the names of its file's blocks start with, in the whole graph. */
  readonly prefix: string;
  readonly relation: Relation;
  /** The left, the right, and for `within` the tolerance. */
  readonly sides: readonly Side[];
  locate(word?: Word): Location;
}

const FORM = 'Write a check such as "evm.worst <= -40 dB" or "tone.level[3] within 0.1 dB of -3 dB".';
const REFERENCE = new RegExp(
  `(?<![\\w$.{])(?!-)(${NAME_CHARACTER}+(?:/${NAME_CHARACTER}+)*)\\.([a-z_]\\w*)(\\s*\\[[^\\]]*\\])?`,
  'iy',
);
const FRACTION = /^[\s\d._e+-]+(%|ppm)\s*$/;
/** No variable's name starts with a digit, so these stand for results. */
const PLACEHOLDER = /\$\{(\d+)\}/g;

/** The checks of one file, with every fault ruled out that needs no plan to find. */
export function readChecks({ document, skeleton }: Template, scope: Scope, log: FaultLog): Check[] {
  const blocks = Object.keys(skeleton.blocks ?? {});
  return (skeleton.expect ?? []).flatMap(
    (text, line) => log.attempt(() => new CheckReader(document, line, blocks, scope).read(text)) ?? [],
  );
}

/** The text of a check, with a block's results under its new name. */
export function renamedInCheck(text: string, name: string, newName: string): string {
  return text.replace(new RegExp(REFERENCE.source, 'gi'), (reference, block: string) => {
    const divided = /^[\d_]+[/-]/.exec(block)?.[0] ?? '';
    const start = [0, divided.length].find((at) => block.slice(at).split('/')[0] === name);
    return start === undefined ? reference : reference.slice(0, start) + newName + reference.slice(start + name.length);
  });
}

class CheckReader {
  constructor(
    private readonly document: Document,
    private readonly line: number,
    private readonly blocks: readonly string[],
    private readonly scope: Scope,
  ) {}

  private readonly locate = (word?: Word) => this.document.locate(['expect', this.line], word);

  read(text: string): Check {
    try {
      const { relation, parts } = split(text);
      const sides = parts.map((part) => this.readSide(part));
      if (sides.every(({ references }) => references.length === 0)) {
        throw new PhasebankError('the check names no result', { hint: FORM });
      }
      return { text: text.trim(), prefix: '', relation, sides, locate: this.locate };
    } catch (error) {
      if (error instanceof PhasebankError) error.location ??= this.locate();
      throw error;
    }
  }

  private readSide({ text, offset }: Word): Side {
    const references: Reference[] = [];
    let formula = '';
    for (let at = 0; at < text.length; ) {
      const reference = this.referenceAt(text, at, offset);
      formula += reference ? `\${${references.push(reference) - 1}}` : text[at];
      at += reference?.text.length ?? 1;
    }
    const value: Side['value'] = (read) =>
      evaluate(formula, (name) => (references[+name] ? read(references[+name]) : this.scope.value(`\${${name}}`)));
    try {
      value(standIn);
    } catch (error) {
      if (error instanceof UnreadableError) {
        const written = error.text.replace(PLACEHOLDER, (whole, i) => references[i]?.text ?? whole);
        throw new PhasebankError(`cannot read ${quoted(written)} as a number or a result`, { hint: FORM });
      }
      throw error;
    }
    return { references, value, fraction: FRACTION.test(String(this.scope.follow(text).raw)) };
  }

  private referenceAt(side: string, at: number, start: number): Reference | undefined {
    REFERENCE.lastIndex = at;
    const [text, block, result, index] = REFERENCE.exec(side) ?? [];
    if (!text) return undefined;
    const offset = start + at;
    const [outermost] = block.split('/');
    if (this.blocks.includes(outermost)) return { text, offset, block, result, channels: this.channelsIn(index) };
    // In `3/a.b` and `2 dB-a.b`, the result starts further on.
    if (/^\d/.test(block) || (/[/-]/.test(block) && /(^pi\b|\d\s*$)/.test(side.slice(0, at) || block)))
      return undefined;
    throw new PhasebankError(`unknown block ${quoted(outermost)}`, {
      hint: suggest(outermost, this.blocks),
      location: this.locate({ text: outermost, offset }),
    });
  }

  private channelsIn(index?: string): number[] | undefined {
    if (index === undefined) return undefined;
    return [this.scope.value(index)].flat().map(({ value, unit }) => {
      if (value.isInteger && !unit) return value.toNumber();
      throw new PhasebankError(`a channel is a whole number, not ${quoted(index.trim())}`);
    });
  }
}

/** A value for a result before the run. Each differs, so that dividing by the difference of two is no fault. */
export function standIn({ offset }: Reference) {
  return { value: Rational.of(Math.E + Math.sqrt(offset + 0.5)) };
}

function split(text: string): { relation: Relation; parts: Word[] } {
  if (text.length > LIMITS.expressionLength) {
    throw new PhasebankError(`a check is longer than the limit of ${formatCount(LIMITS.expressionLength)} characters`);
  }
  let offset = 0;
  const words = text.split(/([<>=!≤≥]+|(?<=\s)(?:within|of)(?=\s))/).map((piece) => {
    offset += piece.length;
    return { text: piece, offset: offset - piece.length };
  });
  const operators = words.filter((_, i) => i % 2 === 1).map((word) => word.text);
  const written = operators.join(' ').replace('≤', '<=').replace('≥', '>=');
  if (written === 'within of') return { relation: 'within', parts: [words[0], words[4], words[2]] };
  const relation = (['<', '<=', '>', '>=', '=='] as const).find((known) => known === written);
  if (relation) return { relation, parts: [words[0], words[2]] };
  throw new PhasebankError('a check needs exactly one of <, <=, >, >=, == and "within … of"', { hint: FORM });
}
