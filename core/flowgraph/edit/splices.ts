// Changes to a YAML text that touch only the characters that they must.
import { isCollection, isPair, type Pair, type ParsedNode, type YAMLMap, type YAMLSeq } from 'yaml';
import { INDENT } from '../write.js';

export type Member = Pair<ParsedNode, ParsedNode | null>;
export type Item = Member | ParsedNode;
export type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;

/** A new item in both styles: for inside braces or brackets, and as lines. */
export interface NewItem {
  readonly flow: string;
  lines(indent: string): string[];
}

export const splice = (text: string, start: number, end: number, added = ''): string =>
  text.slice(0, start) + added + text.slice(end);

export const isEmpty = (node: ParsedNode | null): boolean => !node || node.range[0] === node.range[1];

const startOf = (item: Item): number => (isPair(item) ? item.key : item).range[0];
const lineStart = (text: string, at: number) => text.slice(0, at).lastIndexOf('\n') + 1;
const lineEnd = (text: string, at: number) => `${text}\n`.indexOf('\n', at);
const indentAt = (text: string, at: number) => /^ */.exec(text.slice(lineStart(text, at), at))?.[0] ?? '';
const afterColon = (text: string, { key }: Member) => text.indexOf(':', key.range[1]) + 1;

/** Just past the item's last character, before any comment. */
export function endOf(text: string, item: Item): number {
  if (isPair(item)) return item.value && !isEmpty(item.value) ? endOf(text, item.value) : afterColon(text, item);
  if (isCollection(item) && !item.flow) return endOf(text, item.items[item.items.length - 1]);
  return text.slice(0, item.range[1]).trimEnd().length;
}

export function replaceValue(text: string, item: Item, spelled: string): string {
  const value = isPair(item) ? item.value : item;
  const beside = value && !isEmpty(value) && !(isCollection(value) && !value.flow);
  const end = endOf(text, item);
  if (beside || !isPair(item)) return splice(text, startOf(value ?? item), end, spelled);
  const start = afterColon(text, item);
  const comment = /^ +#.*/.exec(text.slice(start, end))?.[0] ?? '';
  return splice(text, start, end, ` ${spelled}${comment}`);
}

/** After the item at `index`. */
export function insertAfter(text: string, { items, flow, range }: Collection, index: number, item: NewItem): string {
  if (items.length === 0) {
    return splice(text, range[0] + 1, range[0] + 1, text[range[0]] === '{' ? ` ${item.flow} ` : item.flow);
  }
  const end = endOf(text, items[index]);
  if (flow) return splice(text, end, end, `, ${item.flow}`);
  return insertLines(text, end, item.lines(indentAt(text, startOf(items[index]))));
}

/** Under a key that has no value yet. */
export function insertFirst(text: string, member: Member, item: NewItem): string {
  return insertLines(text, afterColon(text, member), item.lines(indentAt(text, startOf(member)) + INDENT));
}

function insertLines(text: string, after: number, lines: readonly string[]): string {
  const at = lineEnd(text, after);
  return splice(text, at, at, `\n${lines.join('\n')}`);
}

/** An item that has lines to itself takes the comments on them along. Those above it stay. */
export function removeItem(text: string, { items, flow }: Collection, index: number): string {
  const [start, end] = [startOf(items[index]), endOf(text, items[index])];
  if (!flow) {
    const [above, below] = [text.slice(0, Math.max(0, lineStart(text, start) - 1)), text.slice(lineEnd(text, end))];
    // An item that was a paragraph of its own leaves one gap, not two.
    return (/^\n?$|^\n\n/.test(below) ? above.replace(/\n$/, '') : above) + below;
  }
  const before = index > 0 ? endOf(text, items[index - 1]) : undefined;
  if (before !== undefined && !text.slice(before, start).includes('#')) return splice(text, before, end);
  return splice(text, start, end + (/^\s*, */.exec(text.slice(end))?.[0].length ?? 0));
}
