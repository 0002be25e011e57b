// From --vary to the points of a sweep.
import { PhasebankError } from '../../core/errors.js';
import { evaluate, type Value } from '../../core/values/expression.js';
import type { Quantity } from '../../core/values/quantity.js';
import { referencesIn } from '../../core/values/scope.js';
import { formatCount, quoted } from '../../core/values/words.js';

export const MOST_POINTS = 100_000;

/** One value of a variable. */
export interface Level {
  /** As --set would take it. */
  readonly text: string;
  /** A number in Hz, s, dB or rad, or else the text. */
  readonly value: number | string;
  readonly unit?: string;
}

export interface Axis {
  readonly name: string;
  readonly levels: readonly Level[];
}

/** The text for each varied variable at one point. */
export type Settings = Readonly<Record<string, string>>;

export type VariableValue =
  string | number | boolean | readonly VariableValue[] | { readonly [key: string]: VariableValue };

/** As it would be written on the command line. */
export const valueText = (value: VariableValue): string =>
  typeof value === 'object' ? JSON.stringify(value) : String(value);

export class Grid {
  readonly axes: readonly Axis[];
  readonly size: number;

  static over(vary: Readonly<Record<string, VariableValue>> = {}): Grid {
    const listed = (values: VariableValue) => (Array.isArray(values) ? values : [values]).map(valueText).join(',');
    const axes = Object.entries(vary).map(([name, values]) => `${name}=${listed(values)}`);
    if (axes.length > 0) return new Grid(axes);
    throw new PhasebankError('a sweep needs --vary', { hint: 'For example: --vary paths=16,32,64' });
  }

  /** Each as `name=a,b,c`. */
  constructor(readonly vary: readonly string[]) {
    this.axes = vary.map(parseAxis);
    const twice = this.axes.find(({ name }, i) => this.axes.findIndex((axis) => axis.name === name) < i);
    if (twice) {
      throw new PhasebankError(`--vary names "${twice.name}" twice`, { hint: 'Give all of its values in one list.' });
    }
    this.size = this.axes.reduce((size, { levels }) => size * levels.length, 1);
    if (this.size > MOST_POINTS) throw tooLarge(this.axes.map(({ levels }) => formatCount(levels.length)).join(' × '));
  }

  get indices(): number[] {
    return Array.from({ length: this.size }, (_, index) => index);
  }

  /** One for each axis. The last changes fastest. */
  levelsAt(index: number): Level[] {
    let stride = this.size;
    return this.axes.map(({ levels }) => {
      stride /= levels.length;
      return levels[Math.floor(index / stride) % levels.length];
    });
  }

  settingsAt(index: number): Settings {
    return Object.fromEntries(this.levelsAt(index).map(({ text }, i) => [this.axes[i].name, text]));
  }
}

function tooLarge(points: string): PhasebankError {
  return new PhasebankError(`a sweep of ${points} points is past the limit of ${formatCount(MOST_POINTS)}`, {
    hint: 'Take coarser steps, or make several sweeps of it with --set.',
  });
}

/** Arguments of --vary, as `Grid.over` takes them. */
export function varyFrom(written: readonly string[]): Record<string, string> {
  const { axes } = new Grid(written);
  return Object.fromEntries(axes.map(({ name }, i) => [name, written[i].slice(written[i].indexOf('=') + 1)]));
}

function parseAxis(argument: string): Axis {
  const [, name, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(argument) ?? [];
  const items = name === undefined ? [''] : itemsOf(list);
  if (items.includes('')) {
    throw new PhasebankError(`--vary takes name=a,b,c with no empty value, not ${quoted(argument)}`, {
      hint: 'For example: --vary paths=16,32,64 or --vary "ebn0=2 dB * (0..5)"',
    });
  }
  const levels: Level[] = [];
  for (const item of items) {
    try {
      for (const level of levelsOf(item)) levels.push(level);
    } catch (error) {
      if (error instanceof PhasebankError) error.message = `--vary ${name}: ${error.message}`;
      throw error;
    }
    if (levels.length > MOST_POINTS) throw tooLarge(`${formatCount(levels.length)} or more`);
  }
  return { name, levels };
}

/** Cuts at the commas that are outside all brackets. */
function itemsOf(list: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of list) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character)) depth--;
    if (character === ',' && depth <= 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

const LIST_OR_MAPPING = /^\[[^\]]*\]$|^\{/;
const RANGE = /^[-+−(\s]*[\d.].*\.\.[-+−(\s]*\d|^[-+−\d\s]+\.\.$/s;
const BRACKETED_RANGE = /\(\s*-?\d+\s*\.\.\s*-?\d+\s*\)/;

const arithmetic = (text: string): Value => evaluate(text, () => []);

function levelsOf(text: string): Level[] {
  const word = [{ text, value: text }];
  if (LIST_OR_MAPPING.test(text)) return word;
  if (referencesIn(text).length > 0) {
    // Only the flowgraph knows its variables, so in `$spacing * (1..3)` the range alone is worked out here.
    const [range] = BRACKETED_RANGE.exec(text) ?? [];
    if (range === undefined) return word;
    const texts = [arithmetic(range)].flat().map(({ value }) => text.replace(range, `(${value})`));
    return texts.map((each) => ({ text: each, value: each }));
  }
  try {
    const value = arithmetic(text);
    return Array.isArray(value) ? value.map((each) => levelOf(each, exactText(each))) : [levelOf(value, text)];
  } catch (error) {
    if (RANGE.test(text)) throw error;
    return word;
  }
}

const levelOf = ({ value, unit }: Quantity, text: string): Level => ({ text, value: value.toNumber(), unit });

/** A decimal where that is exact, and else a fraction. */
function exactText({ value, unit }: Quantity): string {
  const suffix = unit ? ` ${unit}` : '';
  const decimal = String(value.toNumber());
  const [read] = [arithmetic(decimal)].flat();
  return read.value.equals(value) ? decimal + suffix : `${value.numerator}${suffix} / ${value.denominator}`;
}
