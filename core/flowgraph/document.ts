import { type Alias, isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { type Location, type ParameterPath, PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { isMapping } from '../values/scope.js';
import { formatCount, quoted } from '../values/words.js';
import { type Range, SourceText } from './source-text.js';
import { parseYaml, tooDeep } from './syntax.js';

interface Member {
  readonly key?: ParsedNode;
  readonly value: ParsedNode | null;
}

/** A word inside a text value, and its offset there. */
export interface Word {
  readonly text: string;
  readonly offset: number;
}

/** What to point at: a value, its key, or a word in it. */
export type Part = 'value' | 'key' | Word;

/** YAML as plain data, which remembers where each value was written. */
export class Document {
  readonly data: unknown;
  private readonly source: SourceText;
  private readonly root: ParsedNode | null;
  private readonly members = new WeakMap<object, (key: string) => Member | undefined>();
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly targets = new Map<Alias, ParsedNode>();
  private aliasesFollowed = 0;
  private valuesRead = 0;
  /** The outermost alias that is being followed. */
  private following?: Alias.Parsed;

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.source = new SourceText(file, text);
    if (text.length > LIMITS.flowgraphBytes) {
      throw new PhasebankError(`${file} is past the limit of ${formatCount(LIMITS.flowgraphBytes)} bytes`);
    }
    this.root = parseYaml(this.source);
    this.data = this.read(this.root, 0);
  }

  /** Where `path` was written, or else the key of the nearest thing that holds it. */
  locate(path: ParameterPath, part: Part = 'value'): Location {
    let [data, member]: [unknown, Member] = [this.data, { value: this.root }];
    for (const key of path) {
      const inner = typeof data === 'object' && data ? this.members.get(data)?.(String(key)) : undefined;
      if (!inner) return this.source.locate(rangeOf(member, isMapping(data) ? 'key' : 'value'));
      [data, member] = [Reflect.get(Object(data), key), inner];
    }
    if (typeof part === 'string') return this.source.locate(rangeOf(member, part));
    return this.source.locate(this.wordRange(rangeOf(member, 'value'), String(data), part));
  }

  error(path: ParameterPath, part: Part, message: string, hint?: string): PhasebankError {
    return new PhasebankError(message, { hint, location: this.locate(path, part) });
  }

  /** Quotes and folded lines shift offsets, so the word is found by how many like it come first. */
  private wordRange([start, end]: Range, value: string, { text, offset }: Word): Range {
    const earlier = value.slice(0, offset).split(text).length;
    const pieces = this.source.text.slice(start, end).split(text);
    if (text === '' || pieces.length <= earlier) return [start, end];
    const at = start + pieces.slice(0, earlier).join(text).length;
    return [at, at + text.length];
  }

  private read(node: ParsedNode | null, depth: number): unknown {
    if (!node) return null;
    if (++this.valuesRead > LIMITS.listLength) {
      const limit = formatCount(LIMITS.listLength);
      throw this.source.error((this.following ?? node).range, `the file is past the limit of ${limit} values`);
    }
    if (isAlias(node)) return this.follow(node, depth);
    if (node.anchor && !this.following) this.anchors.set(node.anchor, node);
    if (isScalar(node)) return exactValue(node);
    if (depth >= LIMITS.yamlDepth) throw tooDeep(this.source, (this.following ?? node).range);
    if (isMap(node)) return this.readMapping(node, depth + 1);
    const list = node.items.map((item) => this.read(item, depth + 1));
    this.members.set(list, (index) => node.items[Number(index)] && { value: node.items[Number(index)] });
    return list;
  }

  private follow(alias: Alias.Parsed, depth: number): unknown {
    const target = this.targets.get(alias) ?? this.anchors.get(alias.source);
    const fault = (message: string, hint: string) => this.source.error((this.following ?? alias).range, message, hint);
    if (!target) throw fault(`unknown alias "*${alias.source}"`, `Mark a value above it with "&${alias.source}".`);
    if (alias.range[0] < target.range[1]) throw fault(`the alias "*${alias.source}" holds itself`, 'Remove it.');
    if (++this.aliasesFollowed > LIMITS.yamlAliases) {
      throw fault(`aliases are used past the limit of ${formatCount(LIMITS.yamlAliases)} times`, 'Use variables.');
    }
    this.targets.set(alias, target);
    const outer = this.following;
    this.following ??= alias;
    const value = this.read(target, depth);
    this.following = outer;
    return value;
  }

  private readMapping(node: YAMLMap.Parsed, depth: number): Record<string, unknown> {
    const mapping: Record<string, unknown> = Object.create(null);
    const [own, merged] = [new Map<string, Member>(), new Map<string, Member | undefined>()];
    this.members.set(mapping, (name) => own.get(name) ?? merged.get(name));
    for (const pair of node.items) {
      const name = this.keyOf(pair, node, own);
      const value = this.read(pair.value, depth);
      own.set(name, pair);
      if (name !== '<<') mapping[name] = value;
      for (const base of name === '<<' ? [value].flat() : []) {
        if (!isMapping(base)) throw this.source.error(pair.key.range, `"<<" merges mappings, not ${quoted(base)}`);
        for (const key of Object.keys(base).filter((key) => !(key in mapping))) {
          mapping[key] = base[key];
          merged.set(key, this.members.get(base)?.(key));
        }
      }
    }
    return mapping;
  }

  private keyOf({ key, value }: Member, { range, flow }: YAMLMap.Parsed, seen: Map<string, Member>): string {
    const fault = (message: string, hint: string) => this.source.error(key?.range ?? range, message, hint);
    if (!isScalar(key) || !key.source) throw fault('a key must be a name', 'Put text that has braces in quotes.');
    const name = key.source;
    if (name === '__proto__') throw fault('"__proto__" cannot be a key', 'Choose another name.');
    if (flow && !value && /^\d/.test(name)) {
      throw fault(`a comma cut ${quoted(name)} from the value before it`, 'Write 2.4, 2_400, or [2, 400] for a list.');
    }
    if (flow && !value && name.includes(':')) throw fault(`${quoted(name)} has no value`, 'Put a space after ":".');
    const first = seen.get(name)?.key;
    if (!first) return name;
    const { line } = this.source.locate(first.range);
    throw fault(`the key ${quoted(name)} is repeated`, `It is first on line ${line}. Remove or rename one of the two.`);
  }
}

/** A value that is empty, or that starts on the next line, is shown by its key. */
function rangeOf({ key, value }: Member, part: 'key' | 'value'): Range {
  const indented = (isMap(value) || isSeq(value)) && !value.flow;
  const empty = !value || value.range[0] === value.range[1];
  return (key && (part === 'key' || indented || empty) ? key : value)?.range ?? [0, 0];
}

/** A number that a float would round or respell stays text, which the value parser reads exactly. */
function exactValue({ value, source }: Scalar.Parsed): unknown {
  if (typeof value !== 'number' || String(value) === source || !/\d/.test(source)) return value;
  return /^0[xo]/.test(source) && Number.isFinite(value) ? String(BigInt(source)) : source;
}
