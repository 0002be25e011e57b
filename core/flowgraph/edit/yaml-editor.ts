// Sets, inserts and removes values in a YAML text by their paths, and proves each change by reading the text again.
import { isCollection, isPair, isScalar, isSeq, type ParsedNode } from 'yaml';
import { type ParameterPath, PhasebankError } from '../../errors.js';
import type { PlainValue } from '../data.js';
import { Document } from '../document.js';
import { SourceText } from '../source-text.js';
import { spellText, spellValue } from '../spelling.js';
import { parseYaml } from '../syntax.js';
import { fieldLines } from '../write.js';
import {
  type Collection,
  endOf,
  type Item,
  insertAfter,
  insertFirst,
  isEmpty,
  type NewItem,
  removeItem,
  replaceValue,
  splice,
} from './splices.js';

type Data = Record<string | number, unknown>;

/** Its text has `\n` for line ends. */
export class YamlEditor {
  private root: ParsedNode | null;
  document: Document;

  constructor(
    private readonly file: string,
    public text: string,
  ) {
    this.document = new Document(file, text);
    this.root = parseYaml(new SourceText(file, text));
  }

  get(path: ParameterPath): unknown {
    return valueAt(this.document.data, path);
  }

  set(path: ParameterPath, value: PlainValue): void {
    const key = String(path.at(-1));
    const read = dataOf(spellValue(value));
    if (this.get(path) !== undefined && same(this.get(path), read)) return;
    const { item, holder } = this.find(path);
    if (item) {
      const text = replaceValue(this.text, item, spellValue(value, holder?.flow ? 'flow' : 'block'));
      this.commit(path, text, (data) => ({ ...data, [key]: read }));
    } else this.add(path, spellValue(value), (indent) => fieldLines(key, value, indent));
  }

  /** A new key, after the key `after` or else last. It holds `spelled` inside braces, and elsewhere it is `lines`. */
  add(path: ParameterPath, spelled: string, lines: NewItem['lines'], after?: string): void {
    const [parent, key] = [path.slice(0, -1), String(path.at(-1))];
    const index = after === undefined ? undefined : this.find([...parent, after]).index;
    const text = this.inserted(parent, { flow: `${spellText(key)}: ${spelled}`, lines }, index);
    this.commit(path, text, (data) => ({ ...data, [key]: dataOf(spelled) }));
  }

  /** Puts text in a list, after the item at `index` or else last. */
  insert(list: ParameterPath, value: string, index = Object(this.get(list) ?? []).length - 1): void {
    const added = { flow: spellText(value), lines: (indent: string) => [`${indent}- ${spellText(value, 'block')}`] };
    const change = (data?: Data) => Object.values(data ?? []).toSpliced(index + 1, 0, value);
    this.commit([...list, index], this.inserted(list, added, index), change);
  }

  remove(path: ParameterPath): void {
    if (this.get(path) === undefined) return;
    const { holder, index } = this.find(path);
    const text = holder && index >= 0 ? removeItem(this.text, holder, index) : undefined;
    this.commit(path, text, (data = {}) => {
      const kept = Object.entries(data).filter(([key]) => key !== String(path.at(-1)));
      return Array.isArray(data) ? kept.map(([, value]) => value) : Object.fromEntries(kept);
    });
  }

  renameKey(path: ParameterPath, name: string): void {
    const { item } = this.find(path);
    const text = isPair(item) ? splice(this.text, item.key.range[0], item.key.range[1], spellText(name)) : undefined;
    const renamed = (key: string) => (key === path.at(-1) ? name : key);
    this.commit(path, text, (data = {}) => Object.fromEntries(Object.entries(data).map(([k, v]) => [renamed(k), v])));
  }

  /** Changes words inside a text in a list, which keeps its quotes and line breaks. */
  rewrite(path: ParameterPath, change: (text: string) => string): void {
    const value = change(String(this.get(path)));
    if (value === this.get(path)) return;
    const { item } = this.find(path);
    const [start, end] = isScalar(item) ? [item.range[0], endOf(this.text, item)] : [0, 0];
    const text = splice(this.text, start, end, change(this.text.slice(start, end)));
    this.commit(path, text, (data) => ({ ...data, [String(path.at(-1))]: value }));
  }

  private inserted(parent: ParameterPath, added: NewItem, after?: number): string | undefined {
    const { item } = this.find(parent);
    const node = isPair(item) ? item.value : item;
    if (isCollection(node)) return insertAfter(this.text, node, after ?? node.items.length - 1, added);
    return isPair(item) && isEmpty(item.value) ? insertFirst(this.text, item, added) : undefined;
  }

  private find(path: ParameterPath): { item?: Item; holder?: Collection; index: number } {
    let found: ReturnType<YamlEditor['find']> = { item: this.root ?? undefined, index: -1 };
    for (const key of path) {
      const holder = isPair(found.item) ? found.item.value : found.item;
      if (!isCollection(holder)) return { index: -1 };
      const index = isSeq(holder)
        ? Number(key)
        : holder.items.findIndex((pair) => isScalar(pair.key) && pair.key.source === String(key));
      found = { item: holder.items[index], holder, index };
    }
    return found;
  }

  /** Takes `text` if it reads as the old data, with `change` made to what holds `path`. */
  private commit(path: ParameterPath, text: string | undefined, change: (holder?: Data) => unknown): void {
    const wanted = changedAt(this.document.data, path.slice(0, -1), change);
    const next = text === undefined ? undefined : readable(this.file, text);
    if (!next || !same(next.document.data, wanted)) {
      const hint = 'It is shared through an anchor or a variable, or laid out in a rare way. Edit the text itself.';
      throw this.document.error(path, 'key', `cannot change ${path.join('.')} alone`, hint);
    }
    [this.text, this.document, this.root] = [next.text, next.document, next.root];
  }
}

function readable(file: string, text: string): YamlEditor | undefined {
  try {
    return new YamlEditor(file, text);
  } catch (error) {
    if (error instanceof PhasebankError) return undefined;
    throw error;
  }
}

const dataOf = (spelled: string) => new Document('value', spelled).data;
const isData = (value: unknown): value is Data => typeof value === 'object' && value !== null;

function valueAt(data: unknown, path: ParameterPath): unknown {
  return path.reduce((inner, key) => (isData(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined), data);
}

function changedAt(data: unknown, [key, ...rest]: ParameterPath, change: (holder?: Data) => unknown): unknown {
  const holder = isData(data) ? data : undefined;
  return key === undefined ? change(holder) : { ...holder, [key]: changedAt(valueAt(data, [key]), rest, change) };
}

/** A key with nothing under it counts as an empty list or mapping. */
function same(a: unknown, b: unknown): boolean {
  const [x, y] = [a === null ? {} : a, b === null ? {} : b];
  if (!isData(x) || !isData(y)) return Object.is(x, y);
  const keys = Object.keys(x);
  return keys.length === Object.keys(y).length && keys.every((key) => same(x[key], y[key]));
}
