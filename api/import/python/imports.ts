// The names that an `import` block gives. Nothing is loaded: a module is one of those in modules.ts, or unknown.
import { GLOBALS } from './modules.js';
import { Instance, type Value } from './values.js';

const moduleNamed = (path: string) => GLOBALS.get(path.slice(path.lastIndexOf('.') + 1));

/** Undefined if the text has a statement that is no import. */
export function importedNames(text: string): Map<string, Value> | undefined {
  const names = new Map<string, Value>();
  for (const statement of text.replace(/#.*/g, '').split(/[;\n]/)) {
    const words = statement.trim().replace(/[()]/g, '').replace(/\s+/g, ' ');
    const [, from, list] = /^(?:from ([\w.]+) )?import ([\w.*, ]+)$/.exec(words) ?? [];
    if (!list && words) return undefined;
    const module = moduleNamed(from ?? '');
    const members = module instanceof Instance ? module.members : {};
    for (const [name, alias = name] of list?.split(',').map((item) => item.trim().split(' as ')) ?? []) {
      const value = Object.hasOwn(members, name) ? members[name] : moduleNamed(name);
      if (name === '*') for (const entry of Object.entries(members)) names.set(...entry);
      else if (value !== undefined) names.set(alias, value);
    }
  }
  return names;
}
