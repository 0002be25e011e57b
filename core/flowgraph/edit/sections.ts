// The top-level keys of a flowgraph, as an editor finds, adds and drops them.
import { type ParameterPath, PhasebankError } from '../../errors.js';
import { quoted, suggest } from '../../values/words.js';
import type { PlainValue, PlainValues } from '../data.js';
import { NAME_CHARACTER, skeletonSchema } from '../skeleton.js';
import { braced, entriesOf, spellText, spellValue } from '../spelling.js';
import { fieldLines, INDENT } from '../write.js';
import type { YamlEditor } from './yaml-editor.js';

export const NAME = new RegExp(`^${NAME_CHARACTER}+$`);
export const PORT_LISTS = ['inputs', 'outputs'] as const;

export const listAt = (yaml: YamlEditor, key: string): unknown[] => Object.values(yaml.get([key]) ?? []);
export const keysAt = (yaml: YamlEditor, key: string): string[] => Object.keys(yaml.get([key]) ?? {});

/** Where a block is declared, or one of the flowgraph's own inputs and outputs. */
export function pathOf(yaml: YamlEditor, name: string): ParameterPath {
  if (yaml.get(['blocks', name]) !== undefined) return ['blocks', name];
  const list = PORT_LISTS.find((key) => listAt(yaml, key).includes(name));
  if (list) return [list, listAt(yaml, list).indexOf(name)];
  throw new PhasebankError(`unknown block ${quoted(name)}`, { hint: suggest(name, keysAt(yaml, 'blocks')) });
}

export function requireFreeName(yaml: YamlEditor, name: string): void {
  const hint = 'Choose another, of letters, digits, _ and -.';
  if (!NAME.test(name)) throw new PhasebankError(`${quoted(name)} cannot be the name of a block`, { hint });
  const taken = [...keysAt(yaml, 'blocks'), ...PORT_LISTS.flatMap((key) => listAt(yaml, key))];
  if (taken.includes(name)) throw new PhasebankError(`the name ${quoted(name)} is taken`, { hint });
}

function keyBefore(yaml: YamlEditor, key: string): string | undefined {
  const order = Object.keys(skeletonSchema.properties);
  return order.slice(0, order.indexOf(key)).findLast((earlier) => yaml.get([earlier]) !== undefined);
}

/** In its usual place, if it is not there yet. Each change reads the text again, so many `entries` go in at once. */
export function addSection(yaml: YamlEditor, key: string, entries: PlainValues = {}): void {
  if (yaml.get([key]) !== undefined) return;
  const fields = entriesOf(entries);
  const spelled = braced(fields.map(([name, value]) => `${spellText(name)}: ${spellValue(value)}`));
  const lines = (indent: string) => [
    '',
    `${indent}${key}:`,
    ...fields.flatMap(([name, value]) => fieldLines(name, value, indent + INDENT)),
  ];
  yaml.add([key], key === 'connections' ? '[]' : spelled, lines, keyBefore(yaml, key));
}

/** A key that takes one line. Undefined removes it. */
export function setField(yaml: YamlEditor, key: string, value: PlainValue | undefined): void {
  if (value === undefined) yaml.remove([key]);
  else if (yaml.get([key]) !== undefined) yaml.set([key], value);
  else yaml.add([key], spellValue(value), (indent) => fieldLines(key, value, indent), keyBefore(yaml, key));
}

/** Undefined removes the entry, and with the last one the section. */
export function setEntry(yaml: YamlEditor, section: string, key: string, value: PlainValue | undefined): void {
  if (value !== undefined) {
    addSection(yaml, section);
    yaml.set([section, key], value);
  } else if (keysAt(yaml, section).includes(key)) {
    yaml.remove(keysAt(yaml, section).length > 1 ? [section, key] : [section]);
  }
}

/** The entries of `watch` and `layout` that are about a block. */
export function presentationOf(yaml: YamlEditor, name: string): [section: string, key: string][] {
  return ['watch', 'layout'].flatMap((section) =>
    keysAt(yaml, section)
      .filter((key) => key.split(/[./]/)[0] === name)
      .map((key): [string, string] => [section, key]),
  );
}
