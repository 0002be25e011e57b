// Edits to the text of a flowgraph that keep its comments and layout.
import { type ParameterPath, PhasebankError } from '../../errors.js';
import { FaultLog } from '../../plan/fault-log.js';
import { defaultHost } from '../../platform/default.js';
import { quoted, snakeCase } from '../../values/words.js';
import { wordsOf } from '../chains.js';
import { renamedInCheck } from '../check.js';
import type { BlockData, PlainValue } from '../data.js';
import type { ParseOptions } from '../load.js';
import { type Control, type PlotKind, type Presentation, skeletonSchema } from '../skeleton.js';
import { TemplateReader } from '../template.js';
import { blockLines, chainText, parameterKey, spellBlock } from '../write.js';
import { type Arrow, chainsWithout } from './cuts.js';
import { plainText, withLineEndsOf } from './line-ends.js';
import { addSection, listAt, NAME, pathOf, presentationOf, requireFreeName, setEntry, setField } from './sections.js';
import { YamlEditor } from './yaml-editor.js';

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

  /** `variable` may be a path into a mapping. Undefined removes it, and null leaves it for the user to set. */
  setVariable(variable: string | ParameterPath, value: PlainValue | undefined): this {
    const [name, ...inner] = [variable].flat().map(String);
    if (!VARIABLE.test(name)) throw new PhasebankError(`${quoted(name)} cannot be the name of a variable`);
    return this.edit((yaml) => {
      if (inner.length === 0) setEntry(yaml, 'variables', name, value);
      else if (value === undefined) yaml.remove(['variables', name, ...inner]);
      else yaml.set(['variables', name, ...inner], value);
    });
  }

  /** `parameter` may be a path, such as `['taps', 'length']`. Undefined removes it. */
  setParameter(block: string, parameter: string | ParameterPath, value: PlainValue | undefined): this {
    return this.edit((yaml) => {
      const [first, ...inner] = [parameter].flat().map(String);
      const type = String(yaml.get([...pathOf(yaml, block), 'type']));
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

  /** One of the flowgraph's own. It is renamed and removed as a block is. */
  addPort(list: 'inputs' | 'outputs', name: string): this {
    return this.edit((yaml) => {
      requireFreeName(yaml, name);
      if (yaml.get([list])) yaml.insert([list], name);
      else setField(yaml, list, [name]);
    });
  }

  /** In the chains, checks, plots and layout too. */
  renameBlock(name: string, newName: string): this {
    return this.edit((yaml) => {
      const path = pathOf(yaml, name);
      if (newName === name) return;
      requireFreeName(yaml, newName);
      if (path[0] === 'blocks') yaml.renameKey(path, newName);
      else yaml.set(path, newName);
      // Entries left by an earlier block of that name would be repeated keys.
      for (const [section, key] of presentationOf(yaml, newName)) setEntry(yaml, section, key, undefined);
      for (const [section, key] of presentationOf(yaml, name)) {
        yaml.renameKey([section, key], newName + key.slice(name.length));
      }
      const renamed = (word: string) => (word === name ? newName : word);
      const inChain = (text: string) => text.replace(/(?<=^["']?|[\s>])(?:(?!->)[^\s."'>])+/g, renamed);
      const inCheck = (text: string) => renamedInCheck(text, name, newName);
      for (const i of listAt(yaml, 'connections').keys()) yaml.rewrite(['connections', i], inChain);
      for (const i of listAt(yaml, 'expect').keys()) yaml.rewrite(['expect', i], inCheck);
    });
  }

  /** With its links, plots and position. A check that names it stays, for the user to decide on. */
  removeBlock(name: string): this {
    return this.edit((yaml) => {
      const path = pathOf(yaml, name);
      this.cut(yaml, ({ from, to }) => from === name || to === name);
      yaml.remove(path);
      for (const [section, key] of presentationOf(yaml, name)) setEntry(yaml, section, key, undefined);
    });
  }

  /** Each end is `block` or `block.port`. A chain that ends at `from` runs on, if `extend` is set. */
  connect(from: string, to: string, extend = false): this {
    const odd = [from, to].find((end) => !end.split('.').every((part, i) => i < 2 && NAME.test(part)));
    if (odd !== undefined) throw new PhasebankError(`cannot read ${quoted(odd)} as a block`);
    return this.edit((yaml) => {
      addSection(yaml, 'connections');
      const chains = listAt(yaml, 'connections').map(String);
      const open = extend ? chains.findIndex((chain) => wordsOf(chain).at(-1)?.text === from) : -1;
      if (open < 0) yaml.insert(['connections'], chainText([from, to]));
      else yaml.set(['connections', open], chainText([chains[open], to]));
    });
  }

  /** An end that names no port stands for all its block's ports. */
  disconnect(from: string, to: string): this {
    const is = (end: string, name: string, port?: string) => end === name || end === `${name}.${port}`;
    return this.edit((yaml) =>
      this.cut(yaml, (arrow) => is(from, arrow.from, arrow.output) && is(to, arrow.to, arrow.input)),
    );
  }

  /** In this and the next two, undefined removes it. */
  setField(key: 'description' | 'default_input', text: string | undefined): this {
    return this.edit((yaml) => setField(yaml, key, text));
  }

  setControl(variable: string, control: Control | undefined): this {
    return this.edit((yaml) => setEntry(yaml, 'controls', variable, control));
  }

  setWatch(edge: string, plots: readonly PlotKind[] | undefined): this {
    return this.edit((yaml) => setEntry(yaml, 'watch', edge, plots));
  }

  /** Blocks that it leaves out keep their positions. Undefined removes them all. */
  setPositions(positions: Presentation['layout']): this {
    return this.edit((yaml) => {
      if (!positions) return yaml.remove(['layout']);
      addSection(yaml, 'layout', positions);
      for (const [block, position] of Object.entries(positions)) yaml.set(['layout', block], position);
    });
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
    const yaml = new YamlEditor(this.options.path ?? '<flowgraph>', plainText(this.text));
    work(yaml);
    this.text = withLineEndsOf(this.text, yaml.text);
    return this;
  }
}
