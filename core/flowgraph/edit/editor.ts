// Edits to the text of a flowgraph that keep its comments and layout.
import { type ParameterPath, PhasebankError } from '../../errors.js';
import { defaultHost } from '../../host/default.js';
import { FaultLog } from '../../plan/fault-log.js';
import { quoted, snakeCase, suggest } from '../../values/words.js';
import { renamedInCheck } from '../check.js';
import type { BlockData, PlainValue } from '../data.js';
import type { ParseOptions } from '../load.js';
import { NAME_CHARACTER, skeletonSchema } from '../skeleton.js';
import { TemplateReader } from '../template.js';
import { blockLines, chainText, parameterKey, spellBlock } from '../write.js';
import { type Arrow, chainsWithout } from './cuts.js';
import { YamlEditor } from './yaml-editor.js';

const NAME = new RegExp(`^${NAME_CHARACTER}+$`);
const VARIABLE = new RegExp(skeletonSchema.properties.variables.propertyNames.pattern);

/**
 * Each edit is made whole or not at all. It may leave a fault, such as a block that is not yet connected, which
 * checking then reports. One that changes no value changes no byte.
 */
export class FlowgraphEditor {
  constructor(
    public text: string,
    private readonly options: ParseOptions,
  ) {}

  /** Undefined removes it, and null leaves it for the user to set. */
  setVariable(name: string, value: PlainValue | undefined): this {
    if (!VARIABLE.test(name)) throw new PhasebankError(`${quoted(name)} cannot be the name of a variable`);
    return this.edit((yaml) => {
      if (value === undefined) return yaml.remove(['variables', name]);
      addSection(yaml, 'variables');
      yaml.set(['variables', name], value);
    });
  }

  /** `parameter` may be a path, such as `['taps', 'length']`. Undefined removes it. */
  setParameter(block: string, parameter: string | ParameterPath, value: PlainValue | undefined): this {
    return this.edit((yaml) => {
      const [first, ...inner] = [parameter].flat().map(String);
      const type = String(yaml.get([...pathOfBlock(yaml, block), 'type']));
      const path = ['blocks', block, parameterKey(type, first), ...inner.map(snakeCase)];
      if (value === undefined) yaml.remove(path);
      else yaml.set(path, value);
    });
  }

  addBlock(block: BlockData): this {
    return this.edit((yaml) => {
      requireFreeName(yaml, block.name);
      addSection(yaml, 'blocks');
      yaml.add(['blocks', block.name], spellBlock(block), (indent) => blockLines(block, indent));
    });
  }

  /** In the chains and checks too. */
  renameBlock(name: string, newName: string): this {
    return this.edit((yaml) => {
      const path = pathOfBlock(yaml, name);
      if (newName === name) return;
      requireFreeName(yaml, newName);
      yaml.renameKey(path, newName);
      const renamed = (word: string) => (word === name ? newName : word);
      const inChain = (text: string) => text.replace(/(?<=^["']?|[\s>])(?:(?!->)[^\s."'>])+/g, renamed);
      const inCheck = (text: string) => renamedInCheck(text, name, newName);
      for (const i of listAt(yaml, 'connections').keys()) yaml.rewrite(['connections', i], inChain);
      for (const i of listAt(yaml, 'expect').keys()) yaml.rewrite(['expect', i], inCheck);
    });
  }

  /** With its links. A check that names it stays, for the user to decide on. */
  removeBlock(name: string): this {
    return this.edit((yaml) => {
      const path = pathOfBlock(yaml, name);
      this.cut(yaml, ({ from, to }) => from === name || to === name);
      yaml.remove(path);
    });
  }

  /** Each end is `block` or `block.port`. */
  connect(from: string, to: string): this {
    const odd = [from, to].find((end) => !end.split('.').every((part, i) => i < 2 && NAME.test(part)));
    if (odd !== undefined) throw new PhasebankError(`cannot read ${quoted(odd)} as a block`);
    return this.edit((yaml) => {
      addSection(yaml, 'connections');
      yaml.insert(['connections'], chainText([from, to]));
    });
  }

  /** An end that names no port stands for all its block's ports. */
  disconnect(from: string, to: string): this {
    const is = (end: string, name: string, port?: string) => end === name || end === `${name}.${port}`;
    return this.edit((yaml) =>
      this.cut(yaml, (arrow) => is(from, arrow.from, arrow.output) && is(to, arrow.to, arrow.input)),
    );
  }

  private cut(yaml: YamlEditor, isCut: (arrow: Arrow) => boolean): void {
    const { catalogue, host = defaultHost() } = this.options;
    const template = new TemplateReader(catalogue, host, new FaultLog()).read(yaml.document.file, yaml.text);
    for (const [i, [first, ...others]] of [...chainsWithout(template, isCut)].reverse()) {
      for (const chain of others.reverse()) yaml.insert(['connections'], chain, i);
      if (first === undefined) yaml.remove(['connections', i]);
      else yaml.set(['connections', i], first);
    }
  }

  private edit(work: (yaml: YamlEditor) => void): this {
    const before = this.text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
    const yaml = new YamlEditor(this.options.path ?? '<flowgraph>', before);
    work(yaml);
    const [byteOrderMark = ''] = /^\uFEFF/.exec(this.text) ?? [];
    const [lineEnd = '\n'] = /\r\n?|\n/.exec(this.text) ?? [];
    if (yaml.text !== before) this.text = byteOrderMark + yaml.text.replaceAll('\n', lineEnd);
    return this;
  }
}

const listAt = (yaml: YamlEditor, key: string): unknown[] => Object.values(yaml.get([key]) ?? []);

function pathOfBlock(yaml: YamlEditor, name: string): ParameterPath {
  if (yaml.get(['blocks', name]) !== undefined) return ['blocks', name];
  const hint = suggest(name, Object.keys(yaml.get(['blocks']) ?? {}));
  throw new PhasebankError(`unknown block ${quoted(name)}`, { hint });
}

function requireFreeName(yaml: YamlEditor, name: string): void {
  const hint = 'Choose another, of letters, digits, _ and -.';
  if (!NAME.test(name)) throw new PhasebankError(`${quoted(name)} cannot be the name of a block`, { hint });
  const taken = [...Object.keys(yaml.get(['blocks']) ?? {}), ...listAt(yaml, 'inputs'), ...listAt(yaml, 'outputs')];
  if (taken.includes(name)) throw new PhasebankError(`the name ${quoted(name)} is taken`, { hint });
}

/** In its usual place, if it is not there yet. */
function addSection(yaml: YamlEditor, key: string): void {
  if (yaml.get([key]) !== undefined) return;
  const order = Object.keys(skeletonSchema.properties);
  const after = order.slice(0, order.indexOf(key)).findLast((earlier) => yaml.get([earlier]) !== undefined);
  yaml.add([key], key === 'connections' ? '[]' : '{}', (indent) => ['', `${indent}${key}:`], after);
}
